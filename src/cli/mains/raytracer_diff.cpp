#include <fmt/core.h>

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

constexpr std::string_view kSynopsis =
    "Usage: raytracer-diff [options] A B\n"
    "Compares two PPM or PNG pictures. Exits with 0 if they are alike, 1 if they differ, 2 on trouble.";

Picture load(const std::string& path) {
  try {
    return load_picture(path);
  } catch (const Failure& failure) {
    throw Failure(fmt::format("cannot read {}: {}", quote(path), failure.what()));
  }
}

std::string describe(const Comparison& result, const Picture& a, const Picture& b, int tolerance) {
  const std::size_t pixels = a.bytes.size() / 3;
  const std::string summary =
      fmt::format("differing: {:.4g}% ({} of {} pixels differ by more than {})\nPSNR: {:.2f} dB\n",
                  100.0 * static_cast<double>(result.differing) / static_cast<double>(pixels),
                  result.differing, pixels, tolerance, result.psnr);
  if (result.worst_difference == 0) return summary + "worst: none\n";
  const auto values = [&](const Picture& picture) {
    const std::uint8_t* const pixel = &picture.bytes[picture.offset(result.worst_x, result.worst_y)];
    return fmt::format("{} {} {}", pixel[0], pixel[1], pixel[2]);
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

  const Picture a = load(paths[0]);
  const Picture b = load(paths[1]);
  if (a.width != b.width || a.height != b.height) {
    print_output(
        fmt::format("sizes differ: {} by {} against {} by {}\n", a.width, a.height, b.width, b.height));
    return kDifferent;
  }
  const Comparison result = compare(a, b, tolerance);
  if (!output.empty()) save_picture(output, difference_picture(a, b, tolerance));
  print_output(describe(result, a, b, tolerance));
  return result.differing == 0 ? kAlike : kDifferent;
}

}  // namespace
}  // namespace glint

int main(int argc, char** argv) {
  glint::run_process("raytracer-diff", glint::kTrouble, [&] { return glint::run_diff({argv, argv + argc}); });
}
