/// @file
/// Testing a packet against the shapes of one leaf.
#pragma once

#include "kernels/packet/search/cuts.h"
#include "kernels/packet/search/footprint.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

template <Goal kGoal>
HWY_INLINE Mask record(SearchState& search, Mask lanes, const Hit& hit) {
  if constexpr (kGoal == Goal::kNearest) return record_hit(search, lanes, hit);
  record_blocker(search, lanes, hit.object);
  return lanes;
}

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
  static HWY_INLINE Mask may_hit(const SearchState& search, const ReadShape& shape, const ReadRay& ray) {
    return is_inside(corner_weights(ray(search.projection), read_corners(shape)));
  }

  template <Goal kGoal, typename ReadShape>
  static HWY_INLINE void try_candidates(SearchState& search, Mask lanes, const ReadShape& shape) {
    const Corners corners = read_corners(shape);
    const Vector normal = plane_normal(corners);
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
  static HWY_INLINE Mask may_hit(const SearchState& search, const ReadShape& shape, const ReadRay& ray) {
    return may_hit(shape, {ray(search.ray.origin), ray(search.ray.direction)});
  }

  template <typename ReadShape>
  static HWY_INLINE Mask may_hit(const ReadShape& shape, const Ray& ray) {
    const auto [middle, miss, half_squared] = chord(shape, ray);
    // A sphere that a ray is leaving is turned away here, without a square root.
    return (half_squared >= 0) & ((middle > 0) | (square(middle) <= half_squared));
  }

  template <Goal kGoal, typename ReadShape>
  static HWY_INLINE void try_candidates(SearchState& search, Mask lanes, const ReadShape& shape) {
    const auto [middle, miss, half_squared] = chord(shape, search.ray);
    const Float half = sqrt(half_squared);
    const Float distance = select(middle > half, middle - half, middle + half);
    const Int object = as_int(shape(kObjectRow));
    lanes = lanes & in_range(search, distance);
    if (search.geometry->needs.restrictions) lanes = unrestricted(search, lanes, object, distance);
    record<kGoal>(search, lanes, {Shapes::kind_of<Sphere>(), object, as_int(shape(kIndexRow)), distance});
  }
};

template <Goal kGoal, typename Kind>
HWY_INLINE void try_all_candidates(SearchState& search, const Rows& rows, Int candidates) {
  for_each_candidate(candidates, [&](Mask lanes, Int shapes) GLINT_INLINED {
    Kind::template try_candidates<kGoal>(
        search, lanes, [&](std::size_t row) GLINT_INLINED { return rows.pick(row, shapes); });
  });
}

/// For a wall or a lone sphere, which most of a packet hits or none of it.
template <Goal kGoal, typename Kind>
HWY_INLINE void try_one_by_one(SearchState& search, Mask lanes, const Rows& rows) {
  for (std::size_t i = 0; i < rows.count; ++i) {
    const auto shape = [&](std::size_t row) GLINT_INLINED { return rows.broadcast(row, i); };
    const Mask candidates = lanes & Kind::may_hit(search, shape, std::identity());
    if (any(candidates)) Kind::template try_candidates<kGoal>(search, candidates, shape);
  }
}

template <Goal kGoal, typename Kind>
HWY_INLINE void try_rows(SearchState& search, Mask lanes, const Leaf& leaf) {
  const Rows rows = Kind::of(*search.geometry, leaf.first, leaf.count);
  if (leaf.count <= 2) return try_one_by_one<kGoal, Kind>(search, lanes, rows);
  std::uint32_t among = lowest_bits(leaf.count);
  if constexpr (std::is_same_v<Kind, TriangleRows>) {
    constexpr std::size_t kFewestStepsToCull = 7;
    if (kLanes > 1 &&
        std::min<std::size_t>(steps_ray_by_ray(lanes, leaf.count), leaf.count) >= kFewestStepsToCull)
      among = triangles_near(search, lanes, leaf.bounds, rows);
  }
  const Int candidates = find_candidates(rows, among, lanes,
                                         [&](const auto& shape, const auto& ray)
                                             GLINT_INLINED { return Kind::may_hit(search, shape, ray); });
  try_all_candidates<kGoal, Kind>(search, rows, candidates);
}

template <typename Shape>
HWY_INLINE Float plain_distance(const SearchState& search, const Shape& shape) {
  const auto counts = [](Mask lanes, Float /*distance*/, const Vector& /*normal*/)
                          GLINT_INLINED { return lanes; };
  return first_crossing(*search.geometry->scene, shape, search.ray, search.times + search.at, counts)
      .distance;
}

template <typename Shape>
HWY_NOINLINE Float restricted_distance(const SearchState& search, Mask wanted, const Shape& shape) {
  const Scene& scene = *search.geometry->scene;
  const Object& object = scene.objects[shape.placement.object];
  if ((object.hidden_from & search.ray_type) != 0) return splat(kInfinity);
  const auto counts = [&](Mask lanes, Float distance, const Vector& normal) GLINT_INLINED {
    lanes = lanes & wanted & in_range(search, distance);
    return object.cut != kNone && any(lanes)
               ? survives_cuts(scene, object, lanes, search.ray, distance, normal)
               : lanes;
  };
  return first_crossing(scene, shape, search.ray, search.times + search.at, counts).distance;
}

template <Goal kGoal, typename Shape>
HWY_INLINE void try_shape(SearchState& search, Mask lanes, const std::vector<Shape>& shapes,
                          std::uint32_t index) {
  assert(search.instance == kNone && "only triangles are instanced");
  const Shape& shape = shapes[index];
  const Float distance = search.geometry->needs.restrictions ? restricted_distance(search, lanes, shape)
                                                             : plain_distance(search, shape);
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
  if (leaf.kind == kTriangleKind) return try_rows<kGoal, TriangleRows>(search, lanes, leaf);
  if (leaf.kind == kPlainSphereKind) return try_rows<kGoal, SphereRows>(search, lanes, leaf);
  try_other_shape<kGoal>(search, lanes, leaf.kind, leaf.first);
}

/// Most are planes, and nearly every ray tries them.
template <Goal kGoal>
HWY_INLINE void try_all_unbounded(SearchState& search) {
  const Mask lanes = search.t_max > 0;
  for (const Leaf& leaf : search.geometry->unbounded) {
    count_tests(search, lanes, leaf);
    if (leaf.kind == Shapes::kind_of<Plane>()) {
      try_shape<kGoal>(search, lanes, search.geometry->scene->shapes.of<Plane>(), leaf.first);
    } else {
      try_other_shape<kGoal>(search, lanes, leaf.kind, leaf.first);
    }
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
