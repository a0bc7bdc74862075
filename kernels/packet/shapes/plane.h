/// @file
/// The plane. Its inside is the half of space behind it.
#pragma once

#include "kernels/packet/shapes/intersection.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

template <typename Report>
HWY_INLINE void intersect(const Scene& /*scene*/, const Plane& plane, const Ray& ray, const Report& report) {
  Vector normal = splat(plane.normal);
  report(all_lanes(), {(plane.offset - dot(normal, ray.origin)) / dot(normal, ray.direction), normal});
}

HWY_INLINE Vector normal_at(const Records<Plane>& planes, const Ray& /*ray*/) {
  return planes(planes->normal);
}

HWY_INLINE Mask contains(const Scene& /*scene*/, const Plane& plane, const Vector& point) {
  return dot(splat(plane.normal), point) < plane.offset;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
