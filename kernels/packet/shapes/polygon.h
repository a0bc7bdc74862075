/// @file
/// The flat polygon, by the even-odd rule. It encloses nothing.
#pragma once

#include "kernels/packet/shapes/intersection.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

template <typename Report>
HWY_INLINE void intersect(const Scene& scene, const Polygon& polygon, const Ray& ray, const Report& report) {
  Vector normal = splat(polygon.normal);
  Vector origin = ray.origin - splat(polygon.origin);
  const Float distance = -dot(normal, origin) / dot(normal, ray.direction);
  if (none(distance > 0)) return;
  Vector point = fma(ray.direction, distance, origin);
  const Float x = dot(point, splat(polygon.x_axis));
  const Float y = dot(point, splat(polygon.y_axis));

  // A line from the point toward +x crosses an odd number of edges if the point is inside.
  Mask inside = no_lanes();
  for (std::uint32_t i = 0; i < polygon.edge_count; ++i) {
    const Edge& edge = scene.edges[polygon.first_edge + i];
    const Mask below_end = y < edge.y1;
    const Mask left = (x - edge.x0) * (edge.y1 - edge.y0) < (y - edge.y0) * (edge.x1 - edge.x0);
    inside = inside ^ (((y < edge.y0) ^ below_end) & ~(left ^ below_end));
  }
  report(inside, {distance, normal});
}

HWY_INLINE Mask contains(const Scene& /*scene*/, const Polygon& /*polygon*/, const Vector& /*point*/) {
  return no_lanes();
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
