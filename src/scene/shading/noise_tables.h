/// @file
/// The random numbers behind POV-Ray's patterns, made by the recipes that give its values.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "scene/shading/patterns.h"

namespace glint {

struct NoiseTables {
  static constexpr int kPeriod = 4096;

  std::array<std::uint16_t, kPeriod> shuffle;
  std::array<float, 267>
      coefficients;  ///< From -1 to 1. A lattice point uses 4, or for a vector 12, from its hash on.
  std::array<float, kPeriod + 2> fractions;  ///< From 0 to 1. A cell uses 3, from its hash on.

  /// For the third generator, which is Perlin's of 1985.
  static constexpr int kPerlinPeriod = 2048;
  std::array<std::uint16_t, kPerlinPeriod> permutation;
  std::array<Vec3f, kPerlinPeriod> gradients;

  [[nodiscard]] int hash(int x, int y, int z) const {
    constexpr int kMask = kPeriod - 1;
    return shuffle[shuffle[shuffle[x & kMask] ^ (y & kMask)] ^ (z & kMask)];
  }

  [[nodiscard]] const float* coefficients_at(int x, int y, int z) const {
    constexpr int kShift = 10'000;
    return &coefficients[hash(x + kShift, y + kShift, z + kShift) & 0xFF];
  }

  [[nodiscard]] Vec3f fractions_at(int x, int y, int z) const {
    const int first = hash(x, y, z);
    return {fractions[first], fractions[first + 1], fractions[first + 2]};
  }

  [[nodiscard]] Vec3f gradient_at(int x, int y, int z) const {
    constexpr int kMask = kPerlinPeriod - 1;
    return gradients[(permutation[(permutation[x & kMask] + y) & kMask] + z) & kMask];
  }
};

/// They are made on first use.
const NoiseTables& noise_tables();

std::vector<WaveSource> wave_sources(int count);

}  // namespace glint
