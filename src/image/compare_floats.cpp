#include "image/compare_floats.h"

#include <algorithm>

namespace glint {
namespace {

/// Of the magnitudes, since those of normals would cancel.
double mean_of(const FloatPicture& picture) {
  double sum = 0;
  for (const Color pixel : picture.pixels) {
    const double level = dot(widen(abs(pixel)), all_axes(1.0)) / 3;
    sum += std::isfinite(level) ? level : 0;
  }
  return sum / static_cast<double>(picture.pixels.size());
}

/// What is not finite is as wrong as can be, unless both have it.
double percent_error(Color a, Color b, double dark) {
  double most = 0;
  for (int i = 0; i < 3; ++i) {
    if (a[i] == b[i]) continue;
    const double error = 100 * std::abs(static_cast<double>(a[i]) - b[i]) /
                         std::max<double>({std::abs(a[i]), std::abs(b[i]), dark});
    most = std::max(most, std::isnan(error) ? 200 : error);
  }
  return most;
}

}  // namespace

FloatComparison compare(const FloatPicture& a, const FloatPicture& b, double tolerance) {
  const double first = mean_of(a);
  const double second = mean_of(b);
  const double mean = (first + second) / 2;
  FloatComparison result{.brightness = first == second ? 1 : first / second,
                         .marks = Picture::blank(a.width, a.height)};
  for (int y = 0; y < a.height; ++y) {
    for (int x = 0; x < a.width; ++x) {
      const double error = percent_error(a.at(x, y), b.at(x, y), mean / 100);
      result.mean_error += error / static_cast<double>(a.pixels.size());
      result.pixels.add(x, y, error, tolerance);
      const double level = largest(a.at(x, y)) / (largest(a.at(x, y)) + mean);
      mark_pixel(result.marks, x, y, level > 0 && level <= 1 ? static_cast<int>(255 * level) : 0,
                 error > tolerance ? 2.55 * error : 0);
    }
  }
  return result;
}

}  // namespace glint
