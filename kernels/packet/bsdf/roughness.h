/// @file
/// Rough reflection and refraction.
#pragma once

#include "kernels/packet/core/random.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Moves a unit direction within a square of side `roughness` across it. The square is turned as in METU's
/// course, which crosses the direction with itself, after setting its smallest part to 1.
HWY_INLINE Vector roughened(const Vector& direction, Float roughness, const Sampler& sampler) {
  if (none(roughness > 0)) return direction;
  Vector size = abs(direction);
  const Mask by_x = size.x <= min(size.y, size.z);
  const Mask by_y = ~by_x & (size.y <= size.z);
  const Float zero = splat(0.0F);
  Vector u = unit(
      select(by_x, Vector{zero, direction.z, -direction.y},
             select(by_y, Vector{-direction.z, zero, direction.x}, Vector{direction.y, -direction.x, zero})));
  auto [x, y] = sampler();
  return unit(fma(u, roughness * (x - 0.5F), fma(cross(direction, u), roughness * (y - 0.5F), direction)));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
