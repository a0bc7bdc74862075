#include <fmt/format.h>

#include "base/failure.h"
#include "base/text.h"
#include "image/compare_floats.h"
#include "image/compared_picture.h"
#include "image/picture_file.h"
#include "program/arguments.h"
#include "program/process.h"

namespace glint {
namespace {

/// As diff(1) has them.
enum DiffStatus : int { kAlike = 0, kDifferent = 1, kTrouble = 2 };

constexpr std::string_view kName = "raytracer-diff";
constexpr std::string_view kSynopsis =
    "Usage: raytracer-diff [options] A B\n"
    "Compares two PPM, PNG or JPEG pictures, or two EXR pictures.\n"
    "Exits with 0 if they are alike, 1 if they differ, 2 on trouble.";

ComparedPicture read_operand(const std::string& path) {
  try {
    ComparedPicture picture(path);
    for (const std::string& note : picture.flaws.notes) print_message(path, "note: " + note);
    return picture;
  } catch (const Failure& failure) {
    throw Failure(fmt::format("cannot read {}: {}", quote(path), failure.what()));
  }
}

/// `values(which, x, y)` gives a pixel of the first picture or the second.
template <typename Values>
int report(const Comparison& result, const Picture& picture, const std::string& tolerance,
           const std::string& measures, const Values& values) {
  const std::size_t pixels = picture.bytes.size() / 3;
  const auto shown = [&](int which) {
    const auto pixel = values(which, result.worst_x, result.worst_y);
    return fmt::format("{:g} {:g} {:g}", pixel[0], pixel[1], pixel[2]);
  };
  print_output(fmt::format("differing: {:.4g}% ({} of {} pixels differ by more than {})\n{}worst: {}\n",
                           100.0 * static_cast<double>(result.differing) / static_cast<double>(pixels),
                           result.differing, pixels, tolerance, measures,
                           result.worst_difference == 0
                               ? "none"
                               : fmt::format("--pixel {},{} ({} against {})", result.worst_x, result.worst_y,
                                             shown(0), shown(1))));
  return result.differing == 0 ? kAlike : kDifferent;
}

int compare_bytes(const ComparedPicture& first, const ComparedPicture& second, int tolerance,
                  const std::string& output) {
  const std::array<Levels, 2> levels{
      {{first.bytes, first.flaws.strays}, {second.bytes, second.flaws.strays}}};
  const Comparison result = compare(levels[0], levels[1], tolerance);
  if (!output.empty()) save_picture(output, difference_picture(levels[0], levels[1], tolerance));
  return report(result, first.bytes, std::to_string(tolerance), fmt::format("PSNR: {:.2f} dB\n", result.psnr),
                [&](int which, int x, int y) { return levels[which].at(x, y); });
}

int compare_floats(const FloatPicture& first, const FloatPicture& second, int tolerance,
                   const std::string& output) {
  const FloatComparison result = compare(first, second, tolerance);
  if (!output.empty()) save_picture(output, result.marks);
  return report(result.pixels, result.marks, fmt::format("{}%", tolerance),
                fmt::format("mean error: {:.4g}%\nbrightness: {:.4g} times the second's\n", result.mean_error,
                            result.brightness),
                [&](int which, int x, int y) { return (which == 0 ? first : second).at(x, y); });
}

int run_diff(std::span<char*> arguments) {
  int tolerance = 0;
  std::string output;
  const std::vector<Option> options{
      {"--tolerance", "N", "Levels by which a channel may differ, or in EXR a percentage (default 0).",
       [&](const Argument& a) { tolerance = a.whole(0, 255); }},
      {"-o", "FILE", "Write a picture of the differences.", [&](const Argument& a) { output = a.path(); }},
  };
  const std::vector<std::string> paths = parse_arguments(arguments, kSynopsis, options);
  if (paths.size() != 2) throw UsageError("two pictures are needed");
  if (output == OutputFile::kStandardOutput) {
    throw UsageError("the picture and the report cannot share standard output");
  }
  for (const std::string& path : paths) {
    std::error_code error;
    if (std::filesystem::equivalent(path, output, error)) {
      throw UsageError("-o would write over " + quote(path));
    }
  }

  if (const auto warning = misleading_name_warning(output)) print_message(kName, "warning: " + *warning);

  const ComparedPicture a = read_operand(paths[0]);
  const ComparedPicture b = read_operand(paths[1]);
  if (a.floats.has_value() != b.floats.has_value())
    throw Failure("an EXR picture can be compared only with another");
  if (a.bytes.width != b.bytes.width || a.bytes.height != b.bytes.height) {
    print_output(fmt::format("sizes differ: {} by {} against {} by {}\n", a.bytes.width, a.bytes.height,
                             b.bytes.width, b.bytes.height));
    return kDifferent;
  }
  return a.floats && b.floats ? compare_floats(*a.floats, *b.floats, tolerance, output)
                              : compare_bytes(a, b, tolerance, output);
}

}  // namespace

}  // namespace glint

int main(int argc, char** argv) {
  glint::run_process(glint::kName, glint::kTrouble, [&] { return glint::run_diff({argv, argv + argc}); });
}
