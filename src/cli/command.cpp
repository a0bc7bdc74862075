#include "cli/command.h"

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/input_file.h"
#include "base/text.h"
#include "program/arguments.h"

namespace glint {
namespace {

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
  if (c.framing.aov && (c.pixel || c.heatmap))
    throw UsageError("--show traces no light, so --pixel and --heatmap have nothing to show");
  if (c.framing.aov && (c.read.alpha || c.bits != 8))
    throw UsageError("--show has its own encodings, so it takes neither --alpha nor --bits");
  if (c.heatmap && !c.writes_pictures()) {
    throw UsageError("--heatmap needs a picture to be rendered, which --check and --pixel prevent");
  }
}

}  // namespace

std::string doubts_about(const Command& command) {
  std::string lines = note_on_kernels(command);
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
      "Usage: {0} [options] SCENE...\n\n"
      "  {0} scene.xml                       a picture for each camera, named by the scene\n"
      "  {0} -x 1280 -o bunny.png bunny.ply  a mesh, framed and lit\n"
      "  {0} --pixel 120,80 scene.xml        the rays behind one pixel\n\n"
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
      "       tracer [options] SCENE OUTPUT\n\n"
      "  tracer out.ppm < world.xml          Uppsala's calling convention\n"
      "  tracer -x 800 world.xml out.png     a PNG that is 800 pixels wide\n"
      "  tracer --pixel 120,80 < world.xml   the rays behind one pixel\n\n"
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
