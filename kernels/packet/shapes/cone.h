/// @file
/// The truncated cone, and so the cylinder.
#pragma once

#include "kernels/packet/shapes/intersection.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

template <typename Report>
HWY_INLINE void intersect(const Scene& /*scene*/, const Cone& cone, const Ray& ray, const Report& report) {
  Vector axis = splat(cone.axis);
  Vector from_center = ray.origin - splat(cone.center);
  const Float climb = dot(ray.direction, axis);
  Vector drift = fma(axis, -climb, ray.direction);

  // Start where the ray passes the axis, or as near to that as the cone reaches, to keep the squares small.
  const Float middle = -dot(from_center, ray.direction);
  const float extent = cone.half_height + cone.radius;
  const Float start = middle + clamp(-dot(from_center, drift) / dot(drift, drift) - middle, -extent, extent);
  Vector origin = fma(ray.direction, start, from_center);
  const Float height = dot(origin, axis);
  Vector offset = fma(axis, -height, origin);
  const Float radius = cone.radius + cone.slope * height;
  const Float widening = cone.slope * climb;

  const Roots roots =
      solve_quadratic(dot(drift, drift) - square(widening), dot(offset, drift) - radius * widening,
                      dot(offset, offset) - square(radius));
  // The side overlaps the caps by a rounding error, which seals the rims.
  const float side_height = cone.half_height * (1 + 1e-6F);
  for (const Float t : {roots.far_from_zero, roots.near_zero}) {
    Vector normal = fma(axis, -cone.slope * fma(widening, t, radius), fma(drift, t, offset));
    report(abs(fma(climb, t, height)) <= side_height, {start + t, normal});
  }
  if (cone.open) return;
  for (const float end : {-1.0F, 1.0F}) {
    const Float t = (end * cone.half_height - height) / climb;
    // From the ray's own origin, a cap is as precise as a plane however wide it is.
    const Float distance = (end * cone.half_height - dot(from_center, axis)) / climb;
    Vector spoke = fma(drift, t, offset);
    const float cap_radius = cone.radius + cone.slope * end * cone.half_height;
    report(dot(spoke, spoke) <= cap_radius * cap_radius, {distance, splat(cone.axis * end), true});
  }
}

HWY_INLINE Mask contains(const Scene& /*scene*/, const Cone& cone, const Vector& point) {
  Vector from_center = point - splat(cone.center);
  const Float height = dot(from_center, splat(cone.axis));
  return (abs(height) < cone.half_height) &
         (length(fma(splat(cone.axis), -height, from_center)) < cone.radius + cone.slope * height);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
