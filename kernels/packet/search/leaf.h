/// @file
/// Testing a packet against the shapes of one leaf.
#pragma once

#include "kernels/packet/search/placed_shape.h"
#include "kernels/packet/search/state.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

template <Goal kGoal>
HWY_INLINE Mask record(SearchState& search, Mask lanes, const Hit& hit) {
  if constexpr (kGoal == Goal::kNearest) return record_hit(search, lanes, hit);
  record_blocker(search, lanes, hit.object);
  return lanes;
}

HWY_INLINE Rows triangle_rows(const Geometry& geometry, const Leaf& leaf) {
  return {geometry.triangle_rows + kTriangleRows * leaf.first, leaf.count};
}
HWY_INLINE Rows sphere_rows(const Geometry& geometry, const Leaf& leaf) {
  return {geometry.sphere_rows + kSphereRows * leaf.first, leaf.count};
}

/// The lines of the rays pass through these triangles. What is left to find is where.
template <Goal kGoal>
HWY_INLINE void try_pierced(SearchState& search, Mask lanes, const Rows& rows, Int triangles) {
  const Corners corners =
      read_corners([&](std::size_t row) GLINT_INLINED { return rows.pick(row, triangles); });
  const Vector normal = plane_normal(corners);
  const Float approach = dot(normal, search.ray.direction);
  const Float distance = dot(normal, corners.a - search.ray.origin) / approach;
  lanes = lanes & in_range(search, distance);
  if (kGoal == Goal::kNearest && search.cull) lanes = lanes & (approach < 0);

  const Geometry& geometry = *search.geometry;
  const Int object = search.instance == kNone ? rows.pick_int(kObjectRow, triangles)
                                              : splat(geometry.scene->instances[search.instance].object);
  lanes =
      record<kGoal>(search, lanes, {kTriangleKind, object, rows.pick_int(kIndexRow, triangles), distance});
  if constexpr (kGoal == Goal::kNearest) {
    HitBatch& hits = *search.hits;
    store(hits.plane_normal, search.at, lanes, normal);
    store(hits.plane_magnitude, search.at, lanes,
          dot(abs(normal), max(abs(corners.a), max(abs(corners.b), abs(corners.c)))));
    if (geometry.needs.corner_weights)
      store(hits.corner_weights, search.at, lanes, corner_weights(search.projection, corners));
  }
}

template <Goal kGoal>
HWY_INLINE void try_triangles(SearchState& search, Mask lanes, const Rows& rows) {
  const Int pierced = find_candidates(rows, lanes, [&](const auto& shape, const auto& ray) GLINT_INLINED {
    return is_inside(corner_weights(ray(search.projection), read_corners(shape)));
  });
  for_each_candidate(pierced, [&](Mask some, Int triangles)
                                  GLINT_INLINED { try_pierced<kGoal>(search, some, rows, triangles); });
}

template <Goal kGoal>
HWY_INLINE void try_plain_spheres(SearchState& search, Mask lanes, const Rows& rows) {
  constexpr std::size_t kRadiusRow = kFirstShapeRow + 3;
  const auto chord = [](const auto& shape, const Ray& ray) GLINT_INLINED {
    return chord_of({shape(kFirstShapeRow), shape(kFirstShapeRow + 1), shape(kFirstShapeRow + 2)},
                    shape(kRadiusRow), ray);
  };
  const Int touched = find_candidates(rows, lanes, [&](const auto& shape, const auto& ray) GLINT_INLINED {
    const auto [middle, miss, half_squared] =
        chord(shape, {ray(search.ray.origin), ray(search.ray.direction)});
    // A sphere that a ray is leaving is turned away here, without a square root.
    return (half_squared >= 0) & ((middle > 0) | (square(middle) <= half_squared));
  });
  for_each_candidate(touched, [&](Mask some, Int spheres) GLINT_INLINED {
    const auto [middle, miss, half_squared] =
        chord([&](std::size_t row) GLINT_INLINED { return rows.pick(row, spheres); }, search.ray);
    const Float half = sqrt(half_squared);
    const Float distance = select(middle > half, middle - half, middle + half);
    record<kGoal>(search, some & in_range(search, distance),
                  {Shapes::kind_of<Sphere>(), rows.pick_int(kObjectRow, spheres),
                   rows.pick_int(kIndexRow, spheres), distance});
  });
}

template <Goal kGoal, typename Shape>
HWY_INLINE void try_shape(SearchState& search, Mask lanes, const std::vector<Shape>& shapes,
                          std::uint32_t index) {
  assert(search.instance == kNone && "only triangles are instanced");
  const Shape& shape = shapes[index];
  const Float distance = first_crossing(*search.geometry->scene, shape, search.ray).distance;
  lanes = lanes & in_range(search, distance);
  if (none(lanes)) return;
  record<kGoal>(search, lanes,
                {Shapes::kind_of<Shape>(), splat(shape.placement.object),
                 splat(static_cast<std::int32_t>(index)), distance});
}

template <Goal kGoal>
HWY_NOINLINE void try_other_shape(SearchState& search, Mask lanes, std::size_t kind, std::uint32_t index) {
  visit_shapes(*search.geometry->scene, kind,
               [&](const auto& shapes) GLINT_INLINED { try_shape<kGoal>(search, lanes, shapes, index); });
}

HWY_INLINE void count_tests(SearchState& search, Mask lanes, const Leaf& leaf) {
  if (HWY_LIKELY(search.tests == nullptr)) return;
  store(*search.tests, search.at, lanes, load(*search.tests, search.at) + static_cast<float>(leaf.count));
}

template <Goal kGoal>
HWY_INLINE void try_leaf(SearchState& search, Mask lanes, const Leaf& leaf) {
  count_tests(search, lanes, leaf);
  if (leaf.kind == kTriangleKind)
    return try_triangles<kGoal>(search, lanes, triangle_rows(*search.geometry, leaf));
  if (leaf.kind == kPlainSphereKind)
    return try_plain_spheres<kGoal>(search, lanes, sphere_rows(*search.geometry, leaf));
  try_other_shape<kGoal>(search, lanes, leaf.kind, leaf.first);
}

/// Most are planes, and nearly every ray tries them.
template <Goal kGoal>
HWY_INLINE void try_unbounded(SearchState& search, Mask lanes, const Leaf& leaf) {
  count_tests(search, lanes, leaf);
  if (leaf.kind != Shapes::kind_of<Plane>())
    return try_other_shape<kGoal>(search, lanes, leaf.kind, leaf.first);
  try_shape<kGoal>(search, lanes, search.geometry->scene->shapes.of<Plane>(), leaf.first);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
