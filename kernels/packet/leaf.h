/// @file
/// Testing a packet against the shapes of one leaf.
#pragma once

#include <type_traits>

#include "kernels/packet/probe.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Adds the texture coordinates and the blended normal to a triangle's hit.
HWY_INLINE void record_detail(Probe& probe, Mask lanes, const Face& face, const Vector& weights) {
  const Scene& scene = *probe.geometry->scene;
  const Vector shares = weights * (1.0F / sum(weights));
  store(probe.hits->u, probe.at, lanes, shares.y);
  store(probe.hits->v, probe.at, lanes, shares.z);
  if (!scene.objects[face.object].smooth) return;

  const auto& [a, b, c] = scene.triangles[face.triangle];
  Vector normal = fma(splat(scene.normals[a]), shares.x,
                      fma(splat(scene.normals[b]), shares.y, splat(scene.normals[c]) * shares.z));
  if (probe.instance != kNone) normal = normal_out_of(scene.instances[probe.instance].frame, normal);
  // Where the corners' normals cancel, the flat one stays.
  store(probe.hits->smooth_normal, probe.at, lanes & (dot(normal, normal) > 0), unit(normal));
}

template <Goal kGoal>
HWY_INLINE void try_triangle(Probe& probe, Mask lanes, const Corners& corners, const Face& face) {
  const Vector normal = splat(face.normal);
  const Float approach = dot(normal, probe.ray.direction);
  const Float distance = dot(normal, corners.a - probe.ray.origin) / approach;
  lanes = lanes & within_reach(probe, distance);
  if (kGoal == Goal::kNearest && probe.cull) lanes = lanes & (approach < 0);
  if (none(lanes)) return;
  const Vector weights = corner_weights(probe.projection, corners);
  lanes = lanes & is_inside(weights);
  if (none(lanes)) return;

  Hit hit{face.object, face.triangle, distance, splat(face.magnitude), normal};
  if (probe.instance != kNone) {
    const Instance& instance = probe.geometry->scene->instances[probe.instance];
    const Vector turned = normal_out_of(instance.frame, normal);
    const Float to_world = 1.0F / length(turned);
    hit = {instance.object, face.triangle, distance, hit.magnitude * to_world, turned * to_world};
  }
  if constexpr (kGoal == Goal::kAny) {
    record_blocker(probe, lanes, hit.object);
  } else {
    lanes = record_hit(probe, lanes, hit);
    if (probe.geometry->has_detail) record_detail(probe, lanes, face, weights);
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
HWY_INLINE void try_triangles(Probe& probe, Mask lanes, const Leaf& leaf) {
  // So few, such as a floor, are turned away faster by their planes than by their edges.
  constexpr std::size_t kFewTriangles = 2;
  const CornerRows rows{probe.geometry->corners + kFloatsPerTriangle * leaf.first, leaf.count};
  const std::uint32_t candidates = rows.count <= kFewTriangles
                                       ? lowest_bits(rows.count)
                                       : pierced_triangles(rows, probe.projection, lanes);
  for (std::uint32_t rest = candidates; rest != 0; rest &= rest - 1) {
    const int index = std::countr_zero(rest);
    try_triangle<kGoal>(probe, lanes, splat_triangle(rows, index), probe.geometry->faces[leaf.first + index]);
  }
}

/// A bit for each of the leaf's spheres that one of the rays may hit. Scattered rays come to a leaf a few
/// at a time, and then each is tried against all of its spheres at once.
HWY_INLINE std::uint32_t nearby_spheres(const Probe& probe, Mask lanes, const Leaf& leaf) {
  if (count(lanes) * ((leaf.count + kLanes - 1) / kLanes) >= leaf.count) return lowest_bits(leaf.count);
  const float* const rows = probe.geometry->balls + kFloatsPerBall * leaf.first;
  std::uint32_t nearby = 0;
  for (std::size_t first = 0; first < leaf.count; first += kLanes) {
    const auto row = [&](std::size_t r)
                         HWY_ATTR { return hn::LoadU(kFloats, rows + r * leaf.count + first); };
    Mask touched = no_lanes();
    for (std::uint32_t rest = bits(lanes); rest != 0; rest &= rest - 1) {
      const int lane = std::countr_zero(rest);
      const Vector direction = splat_lane(probe.ray.direction, lane);
      const Vector to_center = Vector{row(0), row(1), row(2)} - splat_lane(probe.ray.origin, lane);
      const Float closest = min(max(dot(to_center, direction), splat(0.0F)), splat_lane(probe.reach, lane));
      const Vector miss = fma(direction, -closest, to_center);
      touched = touched | (dot(miss, miss) <= square(row(3)));
    }
    nearby |= bits(touched) << first;
  }
  return nearby & lowest_bits(leaf.count);
}

template <Goal kGoal, typename Shape>
HWY_NOINLINE void try_shapes(Probe& probe, Mask lanes, const Leaf& leaf, const std::vector<Shape>& shapes) {
  const std::uint32_t candidates =
      std::is_same_v<Shape, Sphere> ? nearby_spheres(probe, lanes, leaf) : lowest_bits(leaf.count);
  for (std::uint32_t rest = candidates; rest != 0; rest &= rest - 1) {
    const Shape& shape = shapes[probe.geometry->members[leaf.first + std::countr_zero(rest)]];
    const Crossing crossing = intersect_placed(*probe.geometry->scene, shape, probe.ray);
    const Mask hit = lanes & within_reach(probe, crossing.distance);
    if (none(hit)) continue;
    if constexpr (kGoal == Goal::kAny) {
      record_blocker(probe, hit, shape.placement.object);
    } else {
      // The tip of a cone has no normal, and faces the ray.
      const Float size = length(crossing.normal);
      const Vector normal = select(size > 0, crossing.normal * (1.0F / size), -probe.ray.direction);
      record_hit(probe, hit,
                 {shape.placement.object, kNone, crossing.distance,
                  magnitude_at(*probe.geometry->scene, shape, point_at(probe.ray, crossing.distance), normal),
                  normal});
    }
  }
}

template <Goal kGoal>
HWY_INLINE void try_leaf(Probe& probe, Mask lanes, const Leaf& leaf) {
  if (probe.tests != nullptr) {
    store(*probe.tests, probe.at, lanes, load(*probe.tests, probe.at) + static_cast<float>(leaf.count));
  }
  if (leaf.kind == ShapeKind::kTriangle) return try_triangles<kGoal>(probe, lanes, leaf);
  const Scene& scene = *probe.geometry->scene;
  switch (leaf.kind) {
    case ShapeKind::kSphere: return try_shapes<kGoal>(probe, lanes, leaf, scene.spheres);
    case ShapeKind::kCone: return try_shapes<kGoal>(probe, lanes, leaf, scene.cones);
    case ShapeKind::kBox: return try_shapes<kGoal>(probe, lanes, leaf, scene.boxes);
    case ShapeKind::kPolygon: return try_shapes<kGoal>(probe, lanes, leaf, scene.polygons);
    case ShapeKind::kPlane: return try_shapes<kGoal>(probe, lanes, leaf, scene.planes);
    case ShapeKind::kQuadric: return try_shapes<kGoal>(probe, lanes, leaf, scene.quadrics);
    case ShapeKind::kTriangle: break;
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
