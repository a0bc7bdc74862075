/// @file
/// Where rays first meet each kind of shape but the triangle. Directions are unit vectors.
#pragma once

#include "kernels/packet/vector.h"
#include "scene/scene.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// A miss has a distance that is infinite, NaN or not above zero.
struct Crossing {
  Float distance;
  Vector normal;  ///< Outward, of any length.
};

HWY_INLINE Crossing no_crossing() { return {splat(kInfinity), grey(splat(0.0F))}; }

/// Takes the given lanes of `other` if they lie ahead and are nearer.
HWY_INLINE void keep_nearer(Crossing& nearest, Mask lanes, const Crossing& other) {
  const Mask nearer = lanes & (other.distance > 0) & (other.distance < nearest.distance);
  nearest = {select(nearer, other.distance, nearest.distance), select(nearer, other.normal, nearest.normal)};
}

/// The roots of a·t² + 2b·t + c, in a form that loses no digits and allows a = 0. NaN if there are none.
struct Roots {
  Float far_from_zero, near_zero;
};

HWY_INLINE Roots solve_quadratic(Float a, Float b, Float c) {
  const Float q = -(b + with_sign_of(sqrt(b * b - a * c), b));
  return {q / a, c / q};
}

/// The distances at which a ray enters and leaves each pair of a box's sides.
struct Slabs {
  Vector entry, exit;
};

HWY_INLINE Slabs cross_slabs(const Bounds& box, const Vector& origin, const Vector& reciprocal_direction) {
  const Vector to_lower = (splat(box.lower) - origin) * reciprocal_direction;
  const Vector to_upper = (splat(box.upper) - origin) * reciprocal_direction;
  return {min(to_lower, to_upper), max(to_lower, to_upper)};
}

HWY_INLINE Crossing intersect(const Scene& /*scene*/, const Sphere& sphere, const Ray& ray) {
  // Measuring from the point of closest approach keeps small, distant spheres round.
  const Vector from_center = ray.origin - splat(sphere.center);
  const Float closest = -dot(from_center, ray.direction);
  const Vector miss = fma(ray.direction, closest, from_center);
  const Float half_chord_squared = sphere.radius * sphere.radius - dot(miss, miss);
  if (none(half_chord_squared >= 0)) return no_crossing();
  const Float half_chord = sqrt(half_chord_squared);
  const Float step = select(closest > half_chord, -half_chord, half_chord);
  return {closest + step, fma(ray.direction, step, miss)};
}

HWY_INLINE Crossing intersect(const Scene& /*scene*/, const Plane& plane, const Ray& ray) {
  const Vector normal = splat(plane.normal);
  return {(plane.offset - dot(normal, ray.origin)) / dot(normal, ray.direction), normal};
}

HWY_INLINE Crossing intersect(const Scene& /*scene*/, const Box& box, const Ray& ray) {
  const Slabs slabs = cross_slabs(box.extent, ray.origin, reciprocal(ray.direction));
  const Float entry = largest(slabs.entry);
  const Float exit = smallest(slabs.exit);
  const Mask outside = entry > 0;
  const Float distance = select(outside, entry, exit);

  const Vector sides = select(outside, slabs.entry, slabs.exit);
  const Mask on_x = hn::Eq(sides.x, distance);
  const Mask on_y = hn::Eq(sides.y, distance) & ~on_x;
  const Vector outward = select(outside, -ray.direction, ray.direction);
  const auto part = [](Mask on_side, Float sign)
                        HWY_ATTR { return zero_unless(on_side, with_sign_of(splat(1.0F), sign)); };
  return {select(entry <= exit, distance, splat(kInfinity)),
          {part(on_x, outward.x), part(on_y, outward.y), part(~(on_x | on_y), outward.z)}};
}

HWY_INLINE Crossing intersect(const Scene& /*scene*/, const Cone& cone, const Ray& ray) {
  const Vector axis = splat(cone.axis);
  const Vector from_center = ray.origin - splat(cone.center);
  const Float climb = dot(ray.direction, axis);
  const Vector drift = fma(axis, -climb, ray.direction);

  // Start where the ray passes the axis, or as near to that as the cone reaches, to keep the squares small.
  const Float middle = -dot(from_center, ray.direction);
  const float extent = cone.half_height + cone.radius;
  const Float start = middle + clamp(-dot(from_center, drift) / dot(drift, drift) - middle, -extent, extent);
  const Vector origin = fma(ray.direction, start, from_center);
  const Float height = dot(origin, axis);
  const Vector offset = fma(axis, -height, origin);
  const Float radius = cone.radius + cone.slope * height;
  const Float widening = cone.slope * climb;

  Crossing nearest = no_crossing();
  const Roots roots =
      solve_quadratic(dot(drift, drift) - square(widening), dot(offset, drift) - radius * widening,
                      dot(offset, offset) - square(radius));
  // The side overlaps the caps by a rounding error, which seals the rims.
  const float side_height = cone.half_height * (1 + 1e-6F);
  for (const Float t : {roots.far_from_zero, roots.near_zero}) {
    const Vector normal = fma(axis, -cone.slope * fma(widening, t, radius), fma(drift, t, offset));
    keep_nearer(nearest, abs(fma(climb, t, height)) <= side_height, {start + t, normal});
  }
  if (cone.open) return nearest;
  for (const float end : {-1.0F, 1.0F}) {
    const Float t = (end * cone.half_height - height) / climb;
    // From the ray's own origin, a cap is as precise as a plane however wide it is.
    const Float distance = (end * cone.half_height - dot(from_center, axis)) / climb;
    const Vector spoke = fma(drift, t, offset);
    const float cap_radius = cone.radius + cone.slope * end * cone.half_height;
    keep_nearer(nearest, dot(spoke, spoke) <= cap_radius * cap_radius, {distance, splat(cone.axis * end)});
  }
  return nearest;
}

HWY_INLINE Crossing intersect(const Scene& scene, const Polygon& polygon, const Ray& ray) {
  const Vector normal = splat(polygon.normal);
  const Vector origin = ray.origin - splat(polygon.origin);
  const Float distance = -dot(normal, origin) / dot(normal, ray.direction);
  if (none(distance > 0)) return no_crossing();
  const Vector point = fma(ray.direction, distance, origin);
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
  return {select(inside, distance, splat(kInfinity)), normal};
}

/// Half the gradient of the quadric's second-degree terms.
HWY_INLINE Vector curvature(const Quadric& quadric, const Vector& p) {
  const Vec3f s = quadric.squares;
  const Vec3f m = quadric.products * 0.5F;
  return {dot(splat(Vec3f{s.x, m.x, m.y}), p), dot(splat(Vec3f{m.x, s.y, m.z}), p),
          dot(splat(Vec3f{m.y, m.z, s.z}), p)};
}

HWY_INLINE Roots solve_quadric(const Quadric& quadric, const Vector& origin, const Vector& direction) {
  const Vector bend = curvature(quadric, origin);
  return solve_quadratic(dot(direction, curvature(quadric, direction)),
                         dot(direction, bend + splat(quadric.linear * 0.5F)),
                         dot(origin, bend + splat(quadric.linear)) + quadric.constant);
}

HWY_INLINE Crossing intersect(const Scene& /*scene*/, const Quadric& quadric, const Ray& ray) {
  const Roots roots = solve_quadric(quadric, ray.origin, ray.direction);
  const auto ahead = [](Float t) HWY_ATTR { return select(t > 0, t, splat(kInfinity)); };
  const Float rough = min(ahead(roots.far_from_zero), ahead(roots.near_zero));
  // Solving again from the rough hit removes the error that grows with the square of the distance.
  const Float correction = solve_quadric(quadric, point_at(ray, rough), ray.direction).near_zero;
  const Float distance = rough + zero_unless(abs(correction) < 0.5F * rough, correction);
  return {distance, curvature(quadric, point_at(ray, distance)) + splat(quadric.linear * 0.5F)};
}

/// See Placement::magnitude. A flat face is as precise as a plane through it, however wide it is.
template <typename Shape>
HWY_INLINE Float magnitude_at(const Scene& /*scene*/, const Shape& shape, const Vector& /*point*/,
                              const Vector& /*normal*/) {
  return splat(shape.placement.magnitude);
}

HWY_INLINE Float flat_magnitude(const Placement& placement, Vec3f center, const Vector& point) {
  return min(splat(placement.magnitude), 2.0F * (largest(abs(center)) + largest(abs(point))));
}

HWY_INLINE Float magnitude_at(const Scene& scene, const Box& box, const Vector& point,
                              const Vector& /*normal*/) {
  if (box.placement.frame == kNone) return splat(box.placement.magnitude);
  return flat_magnitude(box.placement, scene.frames[box.placement.frame].origin, point);
}

HWY_INLINE Float magnitude_at(const Scene& scene, const Cone& cone, const Vector& point,
                              const Vector& normal) {
  const Frame* const frame = cone.placement.frame == kNone ? nullptr : &scene.frames[cone.placement.frame];
  const Vector cap = frame == nullptr ? splat(cone.axis) : unit(normal_out_of(*frame, splat(cone.axis)));
  const Mask on_cap = abs(dot(normal, cap)) > 0.999999F;
  return select(on_cap, flat_magnitude(cone.placement, frame == nullptr ? cone.center : frame->origin, point),
                splat(cone.placement.magnitude));
}

/// Any of the above, in world coordinates.
template <typename Shape>
HWY_INLINE Crossing intersect_placed(const Scene& scene, const Shape& shape, const Ray& ray) {
  if (shape.placement.frame == kNone) return intersect(scene, shape, ray);
  const Frame& frame = scene.frames[shape.placement.frame];
  const Vector direction = vector_into(frame, ray.direction);
  const Float to_world = 1.0F / length(direction);
  const Crossing local = intersect(scene, shape, {point_into(frame, ray.origin), direction * to_world});
  return {local.distance * to_world, normal_out_of(frame, local.normal)};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
