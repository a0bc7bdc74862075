/// @file
/// The disc, which may have a hole.
#pragma once

#include "kernels/packet/shapes/intersection.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

template <typename Report>
HWY_INLINE void intersect(const Scene& /*scene*/, const Disc& disc, const Ray& ray, const Report& report) {
  const Float distance = -ray.origin.z / ray.direction.z;
  Vector point = point_at(ray, distance);
  const Float squared = square(point.x) + square(point.y);
  report((squared <= disc.radius * disc.radius) & (squared >= disc.hole_radius * disc.hole_radius),
         {distance, splat(Vec3f{0, 0, 1}), true});
}

HWY_INLINE Mask contains(const Scene& /*scene*/, const Disc& /*disc*/, const Vector& point) {
  return point.z < 0;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
