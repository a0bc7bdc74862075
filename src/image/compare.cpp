#include "image/compare.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace glint {
namespace {

int pixel_difference(const Picture& a, const Picture& b, std::size_t at) {
  const auto channel = [&](std::size_t i) { return std::abs(a.bytes[at + i] - b.bytes[at + i]); };
  return std::max({channel(0), channel(1), channel(2)});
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

Comparison compare(const Picture& a, const Picture& b, int tolerance) {
  Comparison result{.psnr = psnr(a, b)};
  for (int y = 0; y < a.height; ++y) {
    for (int x = 0; x < a.width; ++x) {
      const int difference = pixel_difference(a, b, a.offset(x, y));
      if (difference > tolerance) ++result.differing;
      if (difference > result.worst_difference) result = {result.differing, result.psnr, difference, x, y};
    }
  }
  return result;
}

Picture difference_picture(const Picture& a, const Picture& b, int tolerance) {
  Picture result = Picture::blank(a.width, a.height);
  for (std::size_t at = 0; at < a.bytes.size(); at += 3) {
    const int difference = pixel_difference(a, b, at);
    const bool differs = difference > tolerance;
    const int grey = (a.bytes[at] + a.bytes[at + 1] + a.bytes[at + 2]) / 9;
    result.bytes[at] = differs ? 255 : grey;
    result.bytes[at + 1] = differs ? std::min(255, 2 * difference) : grey;
    result.bytes[at + 2] = differs ? 0 : grey;
  }
  return result;
}

}  // namespace glint
