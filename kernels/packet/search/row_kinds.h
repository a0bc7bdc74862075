/// @file
/// The kinds of shape that leaves hold in rows, so that one ray can be tested against many.
#pragma once

#include "kernels/packet/search/one_shape.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Those of the lanes whose hit on a row of a leaf is neither hidden nor cut away.
HWY_NOINLINE inline Mask unrestricted(const SearchState& search, Mask lanes, Int objects, Float distance) {
  const Scene& scene = *search.geometry->scene;
  Column<std::int32_t> column;
  store(column, 0, objects);
  Mask left = no_lanes();
  for_each_value(column, 0, lanes, [&](std::int32_t index, Mask same) GLINT_INLINED {
    const Object& object = scene.objects[index];
    if ((object.hidden_from & search.ray_type) != 0) return;
    const Ray& ray = search.instance == kNone ? search.ray : search.world_ray;
    left = left | (object.cut == kNone ? same : survives_cuts(scene, object, same, ray, distance, black()));
  });
  return left;
}

/// A kind of shape that leaves hold in rows. may_hit() is a test for find_candidates(), and try_candidates()
/// finds where the rays meet the shapes that passed it.
struct TriangleRows {
  static HWY_INLINE Rows of(const Geometry& geometry, std::uint32_t first, std::size_t count) {
    return {geometry.triangle_rows + kTriangleRows * first, count};
  }

  template <typename ReadShape, typename ReadRay>
  static HWY_INLINE Mask may_hit(const ReadyRay& search, const ReadShape& shape, const ReadRay& ray) {
    return is_inside(corner_weights(ray(search.projection), read_corners(shape)));
  }

  template <Goal kGoal, typename ReadShape>
  static HWY_INLINE void try_candidates(SearchState& search, Mask lanes, const ReadShape& shape) {
    const Corners corners = read_corners(shape);
    Vector normal = plane_normal(corners);
    try_planes<kGoal>(search, lanes, shape, normal, plane_magnitude(corners, normal));
  }

  /// The same where the triangles' planes are known.
  template <Goal kGoal, typename ReadShape>
  static HWY_INLINE void try_planes(SearchState& search, Mask lanes, const ReadShape& shape,
                                    const Vector& normal, Float magnitude) {
    const Float approach = dot(normal, search.ray.direction);
    const Float distance = dot(normal, read_corners(shape).a - search.ray.origin) / approach;
    lanes = lanes & in_range(search, distance);
    if (kGoal == Goal::kNearest && search.cull) lanes = lanes & (approach < 0);

    const Geometry& geometry = *search.geometry;
    const Int object = search.instance == kNone ? as_int(shape(kObjectRow))
                                                : splat(geometry.scene->instances[search.instance].object);
    if (geometry.needs.restrictions) lanes = unrestricted(search, lanes, object, distance);
    lanes = record<kGoal>(search, lanes, {kTriangleKind, object, as_int(shape(kIndexRow)), distance});
    if constexpr (kGoal == Goal::kNearest) {
      HitBatch& hits = *search.hits;
      store(hits.plane_normal, search.at, lanes, normal);
      store(hits.plane_magnitude, search.at, lanes, magnitude);
      if (geometry.needs.corner_weights)
        store(hits.corner_weights, search.at, lanes, corner_weights(search.projection, read_corners(shape)));
    }
  }
};

struct SphereRows {
  static HWY_INLINE Rows of(const Geometry& geometry, std::uint32_t first, std::size_t count) {
    return {geometry.sphere_rows + kSphereRows * first, count};
  }

  template <typename ReadShape>
  static HWY_INLINE auto chord(const ReadShape& shape, const Ray& ray) {
    return chord_of({shape(kFirstShapeRow), shape(kFirstShapeRow + 1), shape(kFirstShapeRow + 2)},
                    shape(kFirstShapeRow + 3), ray);
  }

  template <typename ReadShape, typename ReadRay>
  static HWY_INLINE Mask may_hit(const ReadyRay& search, const ReadShape& shape, const ReadRay& ray) {
    return may_hit(shape, {ray(search.ray.origin), ray(search.ray.direction)});
  }

  template <typename ReadShape>
  static HWY_INLINE Mask may_hit(const ReadShape& shape, const Ray& ray) {
    auto [middle, miss, half_squared] = chord(shape, ray);
    // A sphere that a ray is leaving is turned away here, without a square root.
    return (half_squared >= 0) & ((middle > 0) | (square(middle) <= half_squared));
  }

  template <Goal kGoal, typename ReadShape>
  static HWY_INLINE void try_candidates(SearchState& search, Mask lanes, const ReadShape& shape) {
    auto [middle, miss, half_squared] = chord(shape, search.ray);
    const Float half = sqrt(half_squared);
    const Float distance = select(middle > half, middle - half, middle + half);
    const Int object = as_int(shape(kObjectRow));
    lanes = lanes & in_range(search, distance);
    if (search.geometry->needs.restrictions) lanes = unrestricted(search, lanes, object, distance);
    record<kGoal>(search, lanes, {Shapes::kind_of<Sphere>(), object, as_int(shape(kIndexRow)), distance});
  }
};

/// The rows only cull. What is left goes to the usual test, one cone at a time.
struct ConeRows {
  static HWY_INLINE Rows of(const Geometry& geometry, std::uint32_t first, std::size_t count) {
    return {geometry.cone_rows + kConeRows * first, count};
  }

  template <typename ReadShape, typename ReadRay>
  static HWY_INLINE Mask may_hit(const ReadyRay& search, const ReadShape& shape, const ReadRay& ray) {
    return may_hit(shape, {ray(search.ray.origin), ray(search.ray.direction)});
  }

  /// Whether the ray comes within the radius of the axis's line, and meets the sphere around the cone.
  template <typename ReadShape>
  static HWY_INLINE Mask may_hit(const ReadShape& shape, const Ray& ray) {
    constexpr float kRelativeError = 0x1p-19F;
    Vector base{shape(kFirstShapeRow), shape(kFirstShapeRow + 1), shape(kFirstShapeRow + 2)};
    Vector half_axis =
        (Vector{shape(kFirstShapeRow + 3), shape(kFirstShapeRow + 4), shape(kFirstShapeRow + 5)} - base) *
        splat(0.5F);
    auto [middle, miss, minus_squared] = chord_of(base + half_axis, splat(0.0F), ray);
    const Float radius = fma(abs(middle), splat(kRelativeError), shape(kFirstShapeRow + 6));
    const Float length_squared = dot(half_axis, half_axis);
    const Float reach_squared = fma(radius, radius, length_squared) * (1 + 0x1p-7F);
    Vector across = cross(ray.direction, half_axis);
    const Float gap = dot(miss, across);
    return (reach_squared + minus_squared >= 0) & ((middle > 0) | (square(middle) <= reach_squared)) &
           ~(square(gap) > square(radius) * fma(length_squared, splat(0x1p-20F), dot(across, across)));
  }

  template <Goal kGoal, typename ReadShape>
  static HWY_INLINE void try_candidates(SearchState& search, Mask lanes, const ReadShape& shape) {
    Column<std::int32_t> indices;
    store(indices, 0, as_int(shape(kIndexRow)));
    for_each_value(indices, 0, lanes, [&](std::int32_t index, Mask same) GLINT_INLINED {
      try_other_shape<kGoal>(search, same, Shapes::kind_of<Cone>(), index);
    });
  }
};

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
