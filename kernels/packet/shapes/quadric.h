/// @file
/// The general surface of the second degree. Its inside is where its polynomial is negative.
#pragma once

#include "kernels/packet/shapes/intersection.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Half the gradient of the quadric's second-degree terms.
HWY_INLINE Vector curvature(const Quadric& quadric, const Vector& p) {
  const Vec3f s = quadric.squares;
  const Vec3f m = quadric.products * 0.5F;
  return {dot(splat(Vec3f{s.x, m.x, m.y}), p), dot(splat(Vec3f{m.x, s.y, m.z}), p),
          dot(splat(Vec3f{m.y, m.z, s.z}), p)};
}

HWY_INLINE Roots solve_quadric(const Quadric& quadric, const Vector& origin, const Vector& direction) {
  Vector bump = curvature(quadric, origin);
  return solve_quadratic(dot(direction, curvature(quadric, direction)),
                         dot(direction, bump + splat(quadric.linear * 0.5F)),
                         dot(origin, bump + splat(quadric.linear)) + quadric.constant);
}

template <typename Report>
HWY_INLINE void intersect(const Scene& /*scene*/, const Quadric& quadric, const Ray& ray,
                          const Report& report) {
  const Roots roots = solve_quadric(quadric, ray.origin, ray.direction);
  for (const Float rough : {roots.near_zero, roots.far_from_zero}) {
    if (none(rough > 0)) continue;
    // Solving again from the rough hit removes the error that grows with the square of the distance. Its NaN
    // shows that the ray passes by.
    const Float correction = solve_quadric(quadric, point_at(ray, rough), ray.direction).near_zero;
    const Float distance = rough + select(abs(correction) >= 0.5F * rough, splat(0.0F), correction);
    report(all_lanes(),
           {distance, curvature(quadric, point_at(ray, distance)) + splat(quadric.linear * 0.5F)});
  }
}

HWY_INLINE Mask contains(const Scene& /*scene*/, const Quadric& quadric, const Vector& point) {
  return dot(point, curvature(quadric, point) + splat(quadric.linear)) + quadric.constant < 0;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
