#include "render/samples.h"

#include <cmath>
#include <cstdint>
#include <numbers>
#include <numeric>

namespace glint {
namespace {

float cell_center(std::int64_t cell, int cells) {
  return (static_cast<float>(cell) + 0.5F) / static_cast<float>(cells);
}

}  // namespace

std::vector<SamplePoint> stratified_samples(int count) {
  const auto side = static_cast<int>(std::lround(std::sqrt(count)));
  // A stride near the golden section spreads a lattice most evenly.
  std::int64_t stride = std::lround(count / std::numbers::phi);
  while (std::gcd(stride, count) != 1) ++stride;

  std::vector<SamplePoint> points(count);
  for (int i = 0; i < count; ++i) {
    points[i] = side * side == count
                    ? SamplePoint{cell_center(i % side, side), cell_center(i / side, side)}
                    : SamplePoint{cell_center(i, count), cell_center(i * stride % count, count)};
  }
  return points;
}

}  // namespace glint
