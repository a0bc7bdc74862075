/// @file
/// What the files in shapes/ have in common. Each has two functions, in the shape's own coordinates:
///
/// - `intersect(scene, shape, ray, report)` calls `report(lanes, Intersection)` for every place where a ray
/// meets the
///   surface, and may also report those behind it. The ray's direction is a unit vector. What the caller does
///   not use is compiled away.
/// - `contains(scene, shape, point)` gives the lanes that are inside.
///
/// A shape that is quick to gather may add `normal_at(records, ray)`, for a packet that has hit several.
#pragma once

#include "kernels/packet/core/records.h"
#include "kernels/packet/core/slabs.h"
#include "scene/scene.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

struct Intersection {
  Float distance;        ///< May be negative, or NaN for none.
  Vector normal;         ///< Outward, of any length.
  bool is_flat = false;  ///< On a flat face, which is as precise as a plane however large the shape is.
};

/// The roots of a·t² + 2b·t + c, in a form that loses no digits and allows a = 0. NaN if there are none.
struct Roots {
  Float far_from_zero, near_zero;
};

HWY_INLINE Roots solve_quadratic(Float a, Float b, Float c) {
  const Float q = -(b + with_sign_of(sqrt(b * b - a * c), b));
  return {q / a, c / q};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
