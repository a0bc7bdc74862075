/// @file
/// The sphere.
#pragma once

#include "kernels/packet/shapes/intersection.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Measuring from the point of closest approach keeps small, distant spheres round (Haines et al., "Precision
/// Improvements for Ray/Sphere Intersection", 2019).
struct Chord {
  Float middle;  ///< The distance to the point of closest approach.
  Vector miss;   ///< From the centre to that point.
  Float half_squared;
};

HWY_INLINE Chord chord_of(const Vector& center, Float radius, const Ray& ray) {
  Vector from_center = ray.origin - center;
  const Float middle = -dot(from_center, ray.direction);
  Vector miss = fma(ray.direction, middle, from_center);
  return {middle, miss, square(radius) - dot(miss, miss)};
}

template <typename Report>
HWY_INLINE void intersect(const Scene& /*scene*/, const Sphere& sphere, const Ray& ray,
                          const Report& report) {
  auto [middle, miss, half_squared] = chord_of(splat(sphere.center), splat(sphere.radius), ray);
  const Mask lanes = half_squared >= 0;
  if (none(lanes)) return;
  const Float half = sqrt(half_squared);
  report(lanes, {middle - half, fma(ray.direction, -half, miss)});
  report(lanes, {middle + half, fma(ray.direction, half, miss)});
}

HWY_INLINE Vector normal_at(const Records<Sphere>& spheres, const Ray& ray) {
  auto [middle, miss, half_squared] = chord_of(spheres(spheres->center), spheres(spheres->radius), ray);
  const Float half = sqrt(half_squared);
  return fma(ray.direction, select(middle > half, -half, half), miss);
}

HWY_INLINE Mask contains(const Scene& /*scene*/, const Sphere& sphere, const Vector& point) {
  return length(point - splat(sphere.center)) < sphere.radius;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
