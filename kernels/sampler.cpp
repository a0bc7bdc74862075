#include "kernels/sampler.h"

#include <cassert>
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

Sampler::Sampler(int count, std::optional<std::uint32_t> seed) : seed_(seed) {
  assert(count > 0);
  const auto side = static_cast<int>(std::lround(std::sqrt(count)));
  // A stride near the golden section spreads a lattice most evenly.
  std::int64_t stride = std::lround(count / std::numbers::phi);
  while (std::gcd(stride, count) != 1) ++stride;
  for (int sample = 0; sample < count; ++sample) {
    points_.push_back(
        side * side == count
            ? SamplePoint{cell_center(sample % side, side), cell_center(sample / side, side)}
            : SamplePoint{cell_center(sample, count), cell_center(sample * stride % count, count)});
  }
}

}  // namespace glint
