#include <fmt/format.h>

#include "base/failure.h"
#include "base/text.h"
#include "cli/arguments.h"
#include "cli/process.h"
#include "image/compare.h"
#include "image/picture_file.h"

namespace glint {
namespace {

/// As diff(1) has them.
enum DiffStatus : int { kAlike = 0, kDifferent = 1, kTrouble = 2 };

constexpr std::string_view kName = "raytracer-diff";
constexpr std::string_view kSynopsis =
    "Usage: raytracer-diff [options] A B\n"
    "Compares two PPM, PNG or JPEG pictures. Exits with 0 if they are alike, 1 if they differ, 2 on trouble.";

Picture load(const std::string& path, Flaws& flaws) {
  try {
    Picture picture = load_picture(path, &flaws);
    for (const std::string& note : flaws.notes) print_message(path, "note: " + note);
    return picture;
  } catch (const Failure& failure) {
    throw Failure(fmt::format("cannot read {}: {}", quote(path), failure.what()));
  }
}

std::string describe(const Comparison& result, const Levels& a, const Levels& b, int tolerance) {
  const std::size_t pixels = a.picture.bytes.size() / 3;
  const std::string summary =
      fmt::format("differing: {:.4g}% ({} of {} pixels differ by more than {})\nPSNR: {:.2f} dB\n",
                  100.0 * static_cast<double>(result.differing) / static_cast<double>(pixels),
                  result.differing, pixels, tolerance, result.psnr);
  if (result.worst_difference == 0) return summary + "worst: none\n";
  const auto values = [&](const Levels& levels) {
    const std::array<double, 3> pixel = levels.at(result.worst_x, result.worst_y);
    return fmt::format("{:g} {:g} {:g}", pixel[0], pixel[1], pixel[2]);
  };
  return summary + fmt::format("worst: --pixel {},{} ({} against {})\n", result.worst_x, result.worst_y,
                               values(a), values(b));
}

int run_diff(std::span<char*> arguments) {
  int tolerance = 0;
  std::string output;
  const std::vector<Option> options{
      {"--tolerance", "N", "Levels by which a channel may differ (default 0).",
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

  std::array<Flaws, 2> flaws;
  const Picture first = load(paths[0], flaws[0]);
  const Picture second = load(paths[1], flaws[1]);
  if (first.width != second.width || first.height != second.height) {
    print_output(fmt::format("sizes differ: {} by {} against {} by {}\n", first.width, first.height,
                             second.width, second.height));
    return kDifferent;
  }
  const Levels a(first, flaws[0].strays);
  const Levels b(second, flaws[1].strays);
  const Comparison result = compare(a, b, tolerance);
  if (!output.empty()) save_picture(output, difference_picture(a, b, tolerance));
  print_output(describe(result, a, b, tolerance));
  return result.differing == 0 ? kAlike : kDifferent;
}

}  // namespace
}  // namespace glint

int main(int argc, char** argv) {
  glint::run_process(glint::kName, glint::kTrouble, [&] { return glint::run_diff({argv, argv + argc}); });
}
