#include "kernels/pixel_sampler.h"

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

std::int64_t golden_stride(int count) {
  std::int64_t stride = std::lround(count / std::numbers::phi);
  while (std::gcd(stride, count) != 1) ++stride;
  return stride;
}

PixelSampler::PixelSampler(int count, std::optional<std::uint32_t> seed) : count_(count), seed_(seed) {
  assert(count > 0);
  if (seed) return;
  const auto side = static_cast<int>(std::lround(std::sqrt(count)));
  const std::int64_t stride = golden_stride(count);
  for (int sample = 0; sample < count; ++sample) {
    points_.push_back(
        side * side == count
            ? SamplePoint{cell_center(sample % side, side), cell_center(sample / side, side)}
            : SamplePoint{cell_center(sample, count), cell_center(sample * stride % count, count)});
  }
}

}  // namespace glint
