#include "cli/command.h"

#include "scene/limits.h"

namespace glint {
namespace {

using A = const Argument&;

constexpr double kShortestLength = 1e-12;
constexpr std::array<std::string_view, 2> kBitsNames{"8", "16"};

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

std::vector<Option> output_options(Command& c) {
  return {
      {"-o", "FILE",
       "Write the one picture here; - is standard output. A .png, .jpg, .tga, .bmp, .exr or .hdr name gives "
       "that format.",
       [&](A a) { c.output = a.path(); }, "--output"},
      {"--output-dir", "DIR", "Write pictures into this folder, not the current one.",
       [&](A a) { c.output_dir = a.path(); }},
      {"--ascii", "", "Write PPM as text (P3), not binary (P6).", [&](A) { c.style = PpmStyle::kText; }},
      {"--alpha", "",
       "Make the background clear. The picture is a PNG, unless it is named .tga, .bmp or .exr.",
       [&](A) { c.read.alpha = true; }},
      {"--bits", "N", "8 (default) or 16 bits for each channel of a PNG or a binary PPM.",
       [&](A a) { c.bits = a.choice(kBitsNames) == 0 ? 8 : 16; }},
      {"--crop", "X,Y,W,H", "Render only this rectangle of the picture.",
       [&](A a) { c.crop = as_region(a); }},
  };
}

std::vector<Option> camera_options(Command& c) {
  return {
      {"-w", "W", "Width of the image plane.", [&](A a) { c.framing.plane_width = as_length(a); }},
      {"-h", "H", "Height of the image plane. With no value, print this text.",
       [&](A a) { c.framing.plane_height = as_length(a); }},
      {"-z", "Z", "Distance to the image plane.", [&](A a) { c.framing.distance = as_length(a); }},
  };
}

std::vector<Option> quality_options(Command& c) {
  return {
      {"--antialias", "[=T]",
       "Take more rays only where neighbours differ by over T, from 0 to 1 (default 0.05).",
       [&](A a) {
         c.render.edge_threshold = a.is_given ? static_cast<float>(a.number(0, 1)) : kDefaultEdgeThreshold;
       }},
      {"-q", "", "Quick: no shadows or reflections, as if lit from the camera.",
       [&](A) { c.render.quick = true; }},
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
      {"--no-pencils", "", "Trace all rays in packets, which is slower. For tests and benchmarks.",
       [&](A) { c.render.pencils = false; }},
  };
}

}  // namespace

std::vector<Option> options_of(Command& c) {
  std::vector<Option> all;
  add_options(all, "Output", output_options(c));
  add_options(all, "Camera", camera_options(c));
  add_options(all, "Quality", quality_options(c));
  add_options(all, "Finding faults", checking_options(c));
  add_options(all, "Speed", speed_options(c));
  for (const Option& option : shared_options(c)) add_options(all, option.section, {option});
  return all;
}

}  // namespace glint
