#include "image/compare.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace glint {
namespace {

double pixel_difference(const Levels& a, const Levels& b, int x, int y) {
  const std::array<double, 3> first = a.at(x, y);
  const std::array<double, 3> second = b.at(x, y);
  double most = 0;
  for (std::size_t i = 0; i < 3; ++i) {
    const double difference = std::abs(first[i] - second[i]);
    most = std::isnan(difference) ? std::numeric_limits<double>::infinity() : std::max(most, difference);
  }
  return most;
}

double psnr(const Picture& a, const Picture& b) {
  double squared_error = 0;
  for (std::size_t i = 0; i < a.bytes.size(); ++i) {
    const double error = a.bytes[i] - b.bytes[i];
    squared_error += error * error;
  }
  if (squared_error == 0) return std::numeric_limits<double>::infinity();
  return 10 * std::log10(255.0 * 255.0 * static_cast<double>(a.bytes.size()) / squared_error);
}

}  // namespace

std::array<double, 3> Levels::at(int x, int y) const {
  const std::size_t offset = picture.offset(x, y);
  std::array<double, 3> levels{};
  std::copy_n(&picture.bytes[offset], 3, levels.begin());
  auto stray = std::partition_point(strays_.begin(), strays_.end(),
                                    [&](const StrayValue& value) { return value.offset < offset; });
  for (; stray != strays_.end() && stray->offset < offset + 3; ++stray) {
    levels[stray->offset - offset] = stray->level;
  }
  return levels;
}

void Comparison::add(int x, int y, double difference, double tolerance) {
  if (difference > tolerance) ++differing;
  if (difference > worst_difference) *this = {differing, psnr, difference, x, y};
}

void mark_pixel(Picture& picture, int x, int y, int level, double difference) {
  std::uint8_t* const pixel = &picture.bytes[picture.offset(x, y)];
  const bool differs = difference > 0;
  pixel[0] = differs ? 255 : level / 3;
  pixel[1] = differs ? static_cast<int>(std::min(255.0, 2 * difference)) : level / 3;
  pixel[2] = differs ? 0 : level / 3;
}

Comparison compare(const Levels& a, const Levels& b, int tolerance) {
  Comparison result{.psnr = psnr(a.picture, b.picture)};
  for (int y = 0; y < a.picture.height; ++y) {
    for (int x = 0; x < a.picture.width; ++x) {
      result.add(x, y, pixel_difference(a, b, x, y), tolerance);
    }
  }
  return result;
}

Picture difference_picture(const Levels& a, const Levels& b, int tolerance) {
  Picture result = a.picture;
  for (int y = 0; y < result.height; ++y) {
    for (int x = 0; x < result.width; ++x) {
      const double difference = pixel_difference(a, b, x, y);
      const std::uint8_t* const pixel = &result.bytes[result.offset(x, y)];
      mark_pixel(result, x, y, (pixel[0] + pixel[1] + pixel[2]) / 3, difference > tolerance ? difference : 0);
    }
  }
  return result;
}

}  // namespace glint
