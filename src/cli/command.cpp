#include "cli/command.h"

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/input_file.h"
#include "base/text.h"
#include "cli/arguments.h"
#include "scene/limits.h"

namespace glint {
namespace {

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

/// Where no picture is written, this tells `tracer OUTPUT < SCENE` from `tracer SCENE`.
bool has_redirected_input() {
  struct stat status {};
  return fstat(STDIN_FILENO, &status) == 0 && (S_ISREG(status.st_mode) || S_ISFIFO(status.st_mode));
}

void refuse_terminal(const std::optional<std::string>& picture) {
  const std::optional<int> descriptor = picture ? descriptor_named(*picture) : std::nullopt;
  if (descriptor && isatty(*descriptor) != 0) {
    throw UsageError("a picture is not written to a terminal: redirect it, or name a file");
  }
}

/// An image plane is seldom larger than a few units, and a picture seldom smaller than this.
bool is_like_pixels(std::optional<double> size) {
  constexpr double kFewestPixels = 64;
  return size && *size >= kFewestPixels && *size == std::floor(*size);
}

void check_conflicts(const Command& c) {
  if (c.writes_pictures()) refuse_terminal(c.output);
  refuse_terminal(c.heatmap);
  std::vector<std::string_view> printers;
  if (c.output == OutputFile::kStandardOutput && c.writes_pictures()) printers.emplace_back("the picture");
  if (c.print_time) printers.emplace_back("-t");
  if (c.pixel) printers.emplace_back("--pixel");
  if (c.stats == OutputFile::kStandardOutput) printers.emplace_back("--stats");
  if (c.heatmap == OutputFile::kStandardOutput) printers.emplace_back("--heatmap");
  if (printers.size() > 1) {
    throw UsageError(fmt::format("{} and {} cannot share standard output", printers[0], printers[1]));
  }
  if (c.output && c.scenes.size() > 1) {
    throw UsageError("-o needs exactly one picture, but there are several scenes: use --output-dir");
  }
  if (c.pixel && c.check_only) throw UsageError("--check renders nothing, so --pixel has nothing to show");
  if (c.heatmap && !c.writes_pictures()) {
    throw UsageError("--heatmap needs a picture to be rendered, which --check and --pixel prevent");
  }
}

}  // namespace

std::vector<Option> options_of(Command& c) {
  using A = const Argument&;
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
      {"-w", "W", "Width of the image plane.", [&](A a) { c.framing.plane_width = as_length(a); }},
      {"-h", "H", "Height of the image plane. With no value, print this text.",
       [&](A a) { c.framing.plane_height = as_length(a); }},
      {"-z", "Z", "Distance to the image plane.", [&](A a) { c.framing.distance = as_length(a); }},
      {"--from", "X,Y,Z", "Move the camera here.", [&](A a) { c.read.pose.from = a.point(); }},
      {"--at", "X,Y,Z", "Turn the camera to this point.", [&](A a) { c.read.pose.at = a.point(); }},
      {"--fov", "DEGREES", "The camera's angle, from the top of the picture to its bottom.",
       [&](A a) { c.read.pose.fov = a.angle(); }},
      {"--up", "AXIS", "The upward axis: x, y, z, -x, -y or -z (for a mesh: y, or for STL z).",
       [&](A a) { c.read.pose.up = as_axis(a); }},
      {"--crop", "X,Y,W,H", "Render only this rectangle of the picture.",
       [&](A a) { c.crop = as_region(a); }},
      {"--samples", "N", "Anti-alias with N stratified rays a pixel.",
       [&](A a) { c.framing.samples = a.whole(1, limits::kSamples); }},
      {"--antialias", "[=T]",
       "Take more rays only where neighbours differ by over T, from 0 to 1 (default 0.05).",
       [&](A a) {
         c.render.edge_threshold = a.is_given ? static_cast<float>(a.number(0, 1)) : kDefaultEdgeThreshold;
       }},
      {"--seed", "N", "Change the noise of soft shadows, blur and roughness (default 0).",
       [&](A a) { c.render.seed = a.whole(0, limits::kIndex); }},
      {"-r", "N", "Most bounces of a ray; 0 means no reflection.",
       [&](A a) { c.render.max_depth = a.whole(0, limits::kRayDepth); }, "--depth"},
      {"--min-weight", "W", "Do not trace rays that weigh less (default 0.002; POV-Ray: adc_bailout).",
       [&](A a) { c.render.min_weight = static_cast<float>(a.number(0, limits::kNumber)); }},
      {"-q", "", "Quick: no shadows or reflections, as if lit from the camera.",
       [&](A) { c.render.quick = true; }},
      {"--cull", "", "All but shadow rays ignore the backs of triangles.", [&](A) { c.render.cull = true; }},
      {"--clamp", "HOW", "channel (default) clips bright pixels; hue dims them and keeps the hue.",
       [&](A a) { c.render.keep_hue = a.choice(kClampNames) == 1; }},
      {"--camera-basis", "HOW", "METU: use Gaze and Up raw, or make them orthonormal.",
       [&](A a) { c.read.camera_basis = static_cast<CameraBasis>(a.choice(kBasisNames)); }},
      {"--rules", "WHOSE", "POV-Ray: take the defaults of nyu or of povray.",
       [&](A a) { c.read.rules = static_cast<PovRules>(a.choice(kRulesNames)); }},
      {"--clock", "T", "POV-Ray: the value of clock (default 0).",
       [&](A a) { c.read.clock = a.number(-limits::kNumber, limits::kNumber); }},
      {"-L", "DIR", "POV-Ray: also seek includes here. It may be given several times.",
       [&](A a) { c.read.include_folders.push_back(a.path()); }, "--library"},
      {"-p", "N", "Use exactly N threads (default: one for each core).",
       [&](A a) { c.threads = a.whole(1, kMostThreads); }, "--threads"},
      {"--isa", "SET", "Use nothing above avx512, avx2, sse4 or baseline.",
       [&](A a) { c.render.isa = best_isa(static_cast<Isa>(a.choice(kIsaNames))); }},
      {"--no-pencils", "", "Trace all rays in packets, which is slower. For tests and benchmarks.",
       [&](A) { c.render.pencils = false; }},
      {"--check", "", "Report the scene's problems, and render nothing.", [&](A) { c.check_only = true; }},
      {"--pixel", "X,Y", "Print this pixel's rays, and write no picture. 0,0 is the top left.",
       [&](A a) { c.pixel = as_pixel(a); }},
      {"-t", "", "Print the time spent building and tracing.", [&](A) { c.print_time = true; }},
      {"-v", "", "Print times and ray counts on standard error.", [&](A) { c.verbose = true; }},
      {"--stats", "FILE", "Write times and ray counts as JSON; - is standard output.",
       [&](A a) { c.stats = a.path(); }},
      {"--heatmap", "FILE", "Also write a picture of the work for each pixel.",
       [&](A a) { c.heatmap = a.path(); }},
  };
}

std::string doubts_about(const Command& command) {
  std::string lines;
  const Framing& framing = command.framing;
  if ((is_like_pixels(framing.plane_width) || is_like_pixels(framing.plane_height)) && !framing.width &&
      !framing.height && !framing.distance) {
    lines += "note: -w and -h size the image plane; for the picture's size in pixels, use -x and -y\n";
  }
  if (const auto warning = misleading_name_warning(command.heatmap.value_or(""))) {
    lines += "warning: " + printable(*warning) + '\n';
  }
  return lines;
}

Command parse_raytracer_command(std::span<char*> arguments, std::string_view name) {
  const std::string synopsis = fmt::format(
      "Usage: {} [options] SCENE...\n"
      "Renders METU (XML, JSON), Uppsala and POV-Ray scenes, and PLY, OBJ and STL meshes.\n"
      "Each camera gives a picture. - reads standard input.",
      name);
  Command command;
  command.scenes = parse_arguments(arguments, synopsis, options_of(command));
  if (command.scenes.empty()) throw UsageError("no scene was named");
  check_conflicts(command);
  return command;
}

Command parse_tracer_command(std::span<char*> arguments) {
  constexpr std::string_view kSynopsis =
      "Usage: tracer [options] OUTPUT < SCENE\n"
      "       tracer [options] SCENE OUTPUT\n"
      "Renders a scene with one camera, in any format that raytracer reads.";
  Command command;
  std::vector<std::string> operands = parse_arguments(arguments, kSynopsis, options_of(command));
  if (!command.output && (command.writes_pictures() || operands.size() > (has_redirected_input() ? 0 : 1))) {
    if (operands.empty() || operands.back().empty()) throw UsageError("no OUTPUT was named");
    command.output = operands.back();
    operands.pop_back();
  }
  if (operands.size() > 1) {
    throw UsageError("there are too many names: tracer takes one SCENE and one OUTPUT");
  }
  if (operands.empty() && isatty(STDIN_FILENO) != 0) {
    throw UsageError("the scene must come on standard input, or be named before OUTPUT");
  }
  command.scenes = {operands.empty() ? InputFile::kStandardInput : operands.front()};
  check_conflicts(command);
  return command;
}

}  // namespace glint
