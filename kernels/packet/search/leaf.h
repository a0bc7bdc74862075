/// @file
/// Testing a packet against the shapes of one leaf.
#pragma once

#include <type_traits>

#include "kernels/packet/search/placed_shape.h"
#include "kernels/packet/search/state.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

template <Goal kGoal>
HWY_INLINE void try_triangle(SearchState& search, Mask lanes, const Corners& corners, std::uint32_t index) {
  const Geometry& geometry = *search.geometry;
  const Face& face = geometry.faces[index];
  const Vector normal = splat(face.normal);
  const Float approach = dot(normal, search.ray.direction);
  const Float distance = dot(normal, corners.a - search.ray.origin) / approach;
  lanes = lanes & in_range(search, distance);
  if (kGoal == Goal::kNearest && search.cull) lanes = lanes & (approach < 0);
  if (none(lanes)) return;
  const Vector weights = corner_weights(search.projection, corners);
  lanes = lanes & is_inside(weights);
  if (none(lanes)) return;

  const std::int32_t object =
      search.instance == kNone ? face.object : geometry.scene->instances[search.instance].object;
  if constexpr (kGoal == Goal::kAny) {
    record_blocker(search, lanes, object);
  } else {
    lanes = record_hit(search, lanes, {object, kTriangleKind, static_cast<std::int32_t>(index), distance});
    if (geometry.needs.corner_weights) store(search.hits->corner_weights, search.at, lanes, weights);
  }
}

/// Otherwise the face of a triangle that is hit is fetched only after the corners have been tested.
HWY_INLINE void prefetch_faces(const Geometry& geometry, const Leaf& leaf) {
  constexpr std::size_t kCacheLine = 64;
  const auto* const faces = reinterpret_cast<const char*>(geometry.faces + leaf.first);
  for (std::size_t offset = 0; offset < kLargestLeaf * sizeof(Face); offset += kCacheLine) {
    __builtin_prefetch(faces + offset);
  }
}

template <Goal kGoal>
HWY_INLINE void try_triangles(SearchState& search, Mask lanes, const Leaf& leaf) {
  // So few, such as a floor, are turned away faster by their planes than by their edges.
  constexpr std::size_t kFewTriangles = 2;
  const CornerRows rows{search.geometry->corners + kFloatsPerTriangle * leaf.first, leaf.count};
  const std::uint32_t candidates = rows.count <= kFewTriangles
                                       ? lowest_bits(rows.count)
                                       : pierced_triangles(rows, search.projection, lanes);
  for (std::uint32_t rest = candidates; rest != 0; rest &= rest - 1) {
    const int index = std::countr_zero(rest);
    try_triangle<kGoal>(search, lanes, splat_triangle(rows, index), leaf.first + index);
  }
}

/// A bit for each of the leaf's spheres that one of the rays may hit.
HWY_INLINE std::uint32_t nearby_spheres(const SearchState& search, Mask lanes, const Leaf& leaf) {
  if (rays_go_in_lanes(lanes, leaf.count)) return lowest_bits(leaf.count);
  const float* const rows = search.geometry->bounding_spheres + kFloatsPerSphere * leaf.first;
  std::uint32_t nearby = 0;
  for (std::size_t first = 0; first < leaf.count; first += kLanes) {
    const auto row = [&](std::size_t r)
                         GLINT_INLINED { return hn::LoadU(kFloats, rows + r * leaf.count + first); };
    Mask touched = no_lanes();
    for (std::uint32_t rest = bits(lanes); rest != 0; rest &= rest - 1) {
      const int lane = std::countr_zero(rest);
      const Vector direction = splat_lane(search.ray.direction, lane);
      const Vector to_center = Vector{row(0), row(1), row(2)} - splat_lane(search.ray.origin, lane);
      const Float closest = min(max(dot(to_center, direction), splat(0.0F)), splat_lane(search.t_max, lane));
      const Vector miss = fma(direction, -closest, to_center);
      touched = touched | (dot(miss, miss) <= square(row(3)));
    }
    nearby |= bits(touched) << first;
  }
  return nearby & lowest_bits(leaf.count);
}

template <Goal kGoal, typename Shape>
HWY_NOINLINE void try_shapes(SearchState& search, Mask lanes, const Leaf& leaf,
                             const std::vector<Shape>& shapes) {
  assert(search.instance == kNone && "only triangles are instanced");
  const std::uint32_t candidates =
      std::is_same_v<Shape, Sphere> ? nearby_spheres(search, lanes, leaf) : lowest_bits(leaf.count);
  for (std::uint32_t rest = candidates; rest != 0; rest &= rest - 1) {
    const std::uint32_t index = search.geometry->members[leaf.first + std::countr_zero(rest)];
    const Shape& shape = shapes[index];
    const Float distance = first_crossing(*search.geometry->scene, shape, search.ray).distance;
    const Mask hit = lanes & in_range(search, distance);
    if (none(hit)) continue;
    if constexpr (kGoal == Goal::kAny) {
      record_blocker(search, hit, shape.placement.object);
    } else {
      record_hit(search, hit,
                 {shape.placement.object, leaf.kind, static_cast<std::int32_t>(index), distance});
    }
  }
}

template <Goal kGoal>
HWY_INLINE void try_leaf(SearchState& search, Mask lanes, const Leaf& leaf) {
  assert(leaf.count <= kLargestLeaf);
  if (search.tests != nullptr) {
    store(*search.tests, search.at, lanes, load(*search.tests, search.at) + static_cast<float>(leaf.count));
  }
  if (leaf.kind == kTriangleKind) return try_triangles<kGoal>(search, lanes, leaf);
  visit_shapes(*search.geometry->scene, leaf.kind,
               [&](const auto& shapes) GLINT_INLINED { try_shapes<kGoal>(search, lanes, leaf, shapes); });
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
