#include "cli/command.h"

#include "scene/limits.h"

namespace glint {
namespace {

using A = const Argument&;

constexpr int kMostThreads = 4096;
constexpr double kShortestLength = 1e-12;

constexpr std::array<std::string_view, 6> kAxisNames{"x", "y", "z", "-x", "-y", "-z"};
constexpr std::array<std::string_view, 2> kClampNames{"channel", "hue"};
constexpr std::array<std::string_view, 2> kBasisNames{"raw", "orthonormal"};
constexpr std::array<std::string_view, 2> kRulesNames{"nyu", "povray"};

double as_length(const Argument& argument) { return argument.number(kShortestLength, limits::kCoordinate); }

Region as_region(const Argument& argument) {
  const std::vector<int> parts = argument.wholes(4, limits::kPictureSide);
  if (parts[2] == 0 || parts[3] == 0) throw UsageError("--crop: the rectangle has no pixels");
  return {parts[0], parts[1], parts[2], parts[3]};
}

std::array<int, 2> as_pixel(const Argument& argument) {
  const std::vector<int> parts = argument.wholes(2, limits::kPictureSide);
  return {parts[0], parts[1]};
}

Vec3d as_axis(const Argument& argument) {
  const std::size_t index = argument.choice(kAxisNames);
  return Transform{}.axes[index % 3] * (index < 3 ? 1.0 : -1.0);
}

std::vector<Option> output_options(Command& c) {
  return {
      {"-o", "FILE",
       "Write the one picture here; - is standard output. A .png, .jpg or .exr name gives that format.",
       [&](A a) { c.output = a.path(); }, "--output"},
      {"--output-dir", "DIR", "Write pictures into this folder, not the current one.",
       [&](A a) { c.output_dir = a.path(); }},
      {"--ascii", "", "Write PPM as text (P3), not binary (P6).", [&](A) { c.style = PpmStyle::kText; }},
      {"-x", "N", "Width in pixels. Alone, it keeps the picture's shape.",
       [&](A a) { c.read.width = c.framing.width = a.whole(1, limits::kPictureSide); }, "--width"},
      {"-y", "N", "Height in pixels, likewise.",
       [&](A a) { c.read.height = c.framing.height = a.whole(1, limits::kPictureSide); }, "--height"},
      {"--crop", "X,Y,W,H", "Render only this rectangle of the picture.",
       [&](A a) { c.crop = as_region(a); }},
      {"--clamp", "HOW", "channel (default) clips bright pixels; hue dims them and keeps the hue.",
       [&](A a) { c.render.keep_hue = a.choice(kClampNames) == 1; }},
  };
}

std::vector<Option> camera_options(Command& c) {
  return {
      {"--camera", "N", "Draw only this one of the scene's cameras, counting from 1.",
       [&](A a) { c.camera = a.whole(-static_cast<int>(limits::kIndex), limits::kIndex); }},
      {"--from", "X,Y,Z", "Move the camera here.", [&](A a) { c.read.pose.from = a.point(); }},
      {"--at", "X,Y,Z", "Turn the camera to this point.", [&](A a) { c.read.pose.at = a.point(); }},
      {"--fov", "DEGREES", "The camera's angle, from the top of the picture to its bottom.",
       [&](A a) { c.read.pose.fov = a.angle(); }},
      {"--up", "AXIS", "The upward axis: x, y, z, -x, -y or -z (for a mesh: y, or for STL z).",
       [&](A a) { c.read.pose.up = as_axis(a); }},
      {"-w", "W", "Width of the image plane.", [&](A a) { c.framing.plane_width = as_length(a); }},
      {"-h", "H", "Height of the image plane. With no value, print this text.",
       [&](A a) { c.framing.plane_height = as_length(a); }},
      {"-z", "Z", "Distance to the image plane.", [&](A a) { c.framing.distance = as_length(a); }},
  };
}

std::vector<Option> quality_options(Command& c) {
  return {
      {"--samples", "N", "Anti-alias with N stratified rays a pixel.",
       [&](A a) { c.framing.samples = a.whole(1, limits::kSamples); }},
      {"--antialias", "[=T]",
       "Take more rays only where neighbours differ by over T, from 0 to 1 (default 0.05).",
       [&](A a) {
         c.render.edge_threshold = a.is_given ? static_cast<float>(a.number(0, 1)) : kDefaultEdgeThreshold;
       }},
      {"--paths", "",
       "Trace paths, so that bounced light replaces the ambient terms (64 samples unless set).",
       [&](A) { c.read.paths = true; }},
      {"--seed", "N", "Change the noise of soft shadows, blur and roughness (default 0).",
       [&](A a) { c.render.seed = a.whole(0, limits::kIndex); }},
      {"-r", "N", "Most bounces of a ray; 0 means no reflection.",
       [&](A a) { c.render.max_depth = a.whole(0, limits::kRayDepth); }, "--depth"},
      {"--min-weight", "W", "Do not trace rays that weigh less (default 0.002; POV-Ray: adc_bailout).",
       [&](A a) { c.render.min_weight = static_cast<float>(a.number(0, limits::kNumber)); }},
      {"-q", "", "Quick: no shadows or reflections, as if lit from the camera.",
       [&](A) { c.render.quick = true; }},
      {"--cull", "", "All but shadow rays ignore the backs of triangles.", [&](A) { c.render.cull = true; }},
  };
}

std::vector<Option> format_options(Command& c) {
  return {
      {"--camera-basis", "HOW", "METU: use Gaze and Up raw, or make them orthonormal.",
       [&](A a) { c.read.camera_basis = static_cast<CameraBasis>(a.choice(kBasisNames)); }},
      {"--rules", "WHOSE", "POV-Ray: take the defaults of nyu or of povray.",
       [&](A a) { c.read.rules = static_cast<PovRules>(a.choice(kRulesNames)); }},
      {"--clock", "T", "POV-Ray: the value of clock (default 0).",
       [&](A a) { c.read.clock = a.number(-limits::kNumber, limits::kNumber); }},
      {"-L", "DIR", "POV-Ray: also seek includes here. It may be given several times.",
       [&](A a) { c.read.include_folders.push_back(a.path()); }, "--library"},
  };
}

std::vector<Option> checking_options(Command& c) {
  return {
      {"--check", "", "Report the scene's problems, and render nothing.", [&](A) { c.check_only = true; }},
      {"--pixel", "X,Y", "Print this pixel's rays, and write no picture. 0,0 is the top left.",
       [&](A a) { c.pixel = as_pixel(a); }},
  };
}

std::vector<Option> speed_options(Command& c) {
  return {
      {"-t", "", "Print the time spent building and tracing.", [&](A) { c.print_time = true; }},
      {"-v", "", "Print times and ray counts on standard error.", [&](A) { c.verbose = true; }},
      {"--stats", "FILE", "Write times and ray counts as JSON; - is standard output.",
       [&](A a) { c.stats = a.path(); }},
      {"--heatmap", "FILE", "Also write a picture of the work for each pixel.",
       [&](A a) { c.heatmap = a.path(); }},
      {"-p", "N", "Use exactly N threads (default: one for each core).",
       [&](A a) { c.threads = a.whole(1, kMostThreads); }, "--threads"},
      {"--isa", "SET", "Use nothing above avx512, avx2, sse4 or baseline.",
       [&](A a) { c.render.isa = best_isa(static_cast<Isa>(a.choice(kIsaNames))); }},
      {"--no-pencils", "", "Trace all rays in packets, which is slower. For tests and benchmarks.",
       [&](A) { c.render.pencils = false; }},
  };
}

}  // namespace

std::vector<Option> options_of(Command& c) {
  std::vector<Option> all;
  const auto add = [&](std::string_view section, const std::vector<Option>& options) {
    for (const Option& option : options) all.emplace_back(option).section = section;
  };
  add("Output", output_options(c));
  add("Camera", camera_options(c));
  add("Quality", quality_options(c));
  add("Scene formats", format_options(c));
  add("Finding faults", checking_options(c));
  add("Speed", speed_options(c));
  return all;
}

}  // namespace glint
