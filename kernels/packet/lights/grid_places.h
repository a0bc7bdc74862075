/// @file
/// The points of a ShadowGrid.
#pragma once

#include "kernels/packet/core/random.h"
#include "scene/lights.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

class GridPlaces {
 public:
  /// `direction` is a unit vector toward the light.
  HWY_INLINE GridPlaces(const ShadowGrid& grid, const Vector& direction)
      : side1_(splat(grid.side1)), side2_(splat(grid.side2)), grid_(grid) {
    if (!grid.faces_point) return;
    Vector across = unit(
        cross(direction, select(abs(direction.z) > 0.99F, splat(Vec3f{0, 1, 0}), splat(Vec3f{0, 0, 1}))));
    side1_ = across * splat(length(grid.side1));
    side2_ = cross(direction, side1_);
  }

  /// From the light's middle to one of its points. The jitter depends on the point that is lit.
  HWY_INLINE Vector shift_to(int column, int row, const Vector& point, std::uint32_t seed) const {
    Sample2D place{splat(static_cast<float>(column)), splat(static_cast<float>(row))};
    if (grid_.jitters) {
      auto [x, y] = hash_point(point, key_of(seed, row * grid_.count1 + column));
      place = {place.x + x - 0.5F, place.y + y - 0.5F};
    }
    const auto centered = [](Float index, int count) GLINT_INLINED {
      return count > 1 ? index * (1 / static_cast<float>(count - 1)) - 0.5F : splat(0.0F);
    };
    return shift_by(centered(place.x, grid_.count1), centered(place.y, grid_.count2));
  }

  /// `x` and `y` are shares of the sides.
  HWY_INLINE Vector shift_by(Float x, Float y) const {
    Vector shift = fma(side1_, x, side2_ * y);
    return grid_.is_round ? shift * (max(abs(x), abs(y)) / sqrt(square(x) + square(y) + 1e-12F)) : shift;
  }

 private:
  Vector side1_, side2_;
  const ShadowGrid& grid_;
};

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
