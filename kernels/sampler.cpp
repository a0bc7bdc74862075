#include "kernels/sampler.h"

#include <cassert>
#include <cmath>
#include <numbers>
#include <numeric>

namespace glint {
namespace {

float cell_center(std::int64_t cell, int cells) {
  return (static_cast<float>(cell) + 0.5F) / static_cast<float>(cells);
}

}  // namespace

// A stride near the golden section spreads a lattice most evenly.
Sampler::Sampler(int count)
    : count_(count),
      side_(static_cast<int>(std::lround(std::sqrt(count)))),
      stride_(std::lround(count / std::numbers::phi)) {
  while (std::gcd(stride_, count) != 1) ++stride_;
}

SamplePoint Sampler::in_pixel(int sample) const {
  assert(sample >= 0 && sample < count_);
  if (side_ * side_ == count_)
    return {cell_center(sample % side_, side_), cell_center(sample / side_, side_)};
  return {cell_center(sample, count_), cell_center(sample * stride_ % count_, count_)};
}

}  // namespace glint
