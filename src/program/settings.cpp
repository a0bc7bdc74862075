#include "program/settings.h"

#include <fmt/format.h>

#include <utility>

#include "scene/limits.h"
#include "scene/transform.h"

namespace glint {
namespace {

using A = const Argument&;

constexpr int kMostThreads = 4096;
constexpr std::array<std::string_view, 6> kAxisNames{"x", "y", "z", "-x", "-y", "-z"};
constexpr std::array<std::string_view, 2> kClampNames{"channel", "hue"};
constexpr std::array<std::string_view, 2> kBasisNames{"raw", "orthonormal"};
constexpr std::array<std::string_view, 2> kRulesNames{"nyu", "povray"};

Vec3d as_axis(const Argument& argument) {
  const std::size_t index = argument.choice(kAxisNames);
  return Transform{}.axes[index % 3] * (index < 3 ? 1.0 : -1.0);
}

std::vector<Option> shared_output_options(Settings& c) {
  return {
      {"-x", "N", "Width in pixels. Alone, it keeps the picture's shape.",
       [&](A a) { c.read.width = c.framing.width = a.whole(1, limits::kPictureSide); }, "--width"},
      {"-y", "N", "Height in pixels, likewise.",
       [&](A a) { c.read.height = c.framing.height = a.whole(1, limits::kPictureSide); }, "--height"},
      {"--clamp", "HOW", "channel (default) clips bright pixels; hue dims them and keeps the hue.",
       [&](A a) { c.render.keep_hue = a.choice(kClampNames) == 1; }},
  };
}

std::vector<Option> shared_camera_options(Settings& c) {
  return {
      {"--camera", "N", "Draw only this one of the scene's cameras, counting from 1.",
       [&](A a) { c.camera = a.whole(-static_cast<int>(limits::kIndex), limits::kIndex); }},
      {"--from", "X,Y,Z", "Move the camera here.", [&](A a) { c.read.pose.from = a.point(); }},
      {"--at", "X,Y,Z", "Turn the camera to this point.", [&](A a) { c.read.pose.at = a.point(); }},
      {"--fov", "DEGREES", "The camera's angle, from the top of the picture to its bottom.",
       [&](A a) { c.read.pose.fov = a.angle(); }},
      {"--up", "AXIS", "The upward axis: x, y, z, -x, -y or -z (for a mesh: y, or for STL z).",
       [&](A a) { c.read.pose.up = as_axis(a); }},
  };
}

std::vector<Option> shared_quality_options(Settings& c) {
  return {
      {"--samples", "N", "Anti-alias with N stratified rays a pixel.",
       [&](A a) { c.framing.samples = a.whole(1, limits::kSamples); }},
      {"--paths", "",
       "Trace paths, so that bounced light replaces the ambient terms (128 samples unless set).",
       [&](A) { c.read.paths = true; }},
      {"--seed", "N", "Change the noise of soft shadows, blur and roughness (default 0).",
       [&](A a) { c.render.seed = a.whole(0, limits::kIndex); }},
      {"-r", "N", "Most bounces of a ray; 0 means no reflection.",
       [&](A a) { c.render.max_depth = a.whole(0, limits::kRayDepth); }, "--depth"},
      {"--min-weight", "W", "Do not trace rays that weigh less (default 0.002; POV-Ray: adc_bailout).",
       [&](A a) { c.render.min_weight = static_cast<float>(a.number(0, limits::kNumber)); }},
      {"--cull", "", "All but shadow rays ignore the backs of triangles.", [&](A) { c.render.cull = true; }},
  };
}

std::vector<Option> shared_format_options(Settings& c) {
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

std::vector<Option> shared_speed_options(Settings& c) {
  return {
      {"-p", "N", "Use exactly N threads (default: one for each core).",
       [&](A a) { c.threads = a.whole(1, kMostThreads); }, "--threads"},
      {"--isa", "SET", "Use nothing above avx512, avx2, sse4 or baseline.",
       [&](A a) { c.render.isa = best_isa(c.isa_cap = static_cast<Isa>(a.choice(kIsaNames))); }},
  };
}

}  // namespace

std::vector<Option> shared_options(Settings& c) {
  std::vector<Option> all;
  add_options(all, "Output", shared_output_options(c));
  add_options(all, "Camera", shared_camera_options(c));
  add_options(all, "Quality", shared_quality_options(c));
  add_options(all, "Finding faults",
              {{"--show", "WHAT",
                "Draw normals, depth, object, material, uv or shadow. An .exr has the exact values.",
                [&](A a) { c.framing.aov = static_cast<Aov>(a.choice(kAovNames)); }}});
  add_options(all, "Scene formats", shared_format_options(c));
  add_options(all, "Speed", shared_speed_options(c));
  return all;
}

std::string note_on_kernels(const Settings& settings) {
  const Isa wanted = std::min(settings.isa_cap, machine_isa());
  if (has_kernels_for(wanted)) return {};
  return fmt::format(
      "note: this build has no tuned kernels for {}, so slower ones stand in; 'make ISAS=all' builds them\n",
      name_of(wanted));
}

std::optional<std::size_t> chosen_camera(const Settings& settings, std::size_t count) {
  if (!settings.camera) return std::nullopt;
  if (*settings.camera < 1 || std::cmp_greater(*settings.camera, count)) {
    throw UsageError(fmt::format("--camera {} does not exist: the scene's cameras run from 1 to {}",
                                 *settings.camera, count));
  }
  return *settings.camera - 1;
}

}  // namespace glint
