/// @file
/// A ray between the sides of a box.
#pragma once

#include "kernels/packet/core/vector.h"
#include "scene/bounds.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The distances at which a ray enters and leaves each pair of a box's sides.
struct Slabs {
  Vector entry, exit;
};

HWY_INLINE Slabs intersect_slabs(const Bounds& box, const Vector& origin,
                                 const Vector& reciprocal_direction) {
  Vector to_lower = (splat(box.lower) - origin) * reciprocal_direction;
  Vector to_upper = (splat(box.upper) - origin) * reciprocal_direction;
  return {min(to_lower, to_upper), max(to_lower, to_upper)};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
