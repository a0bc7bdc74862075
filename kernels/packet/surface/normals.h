/// @file
/// The normal at a hit, which is worked out once the search is over.
#pragma once

#include "kernels/geometry.h"
#include "kernels/packet/core/columns.h"
#include "kernels/packet/core/records.h"
#include "kernels/packet/search/placed_shape.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

struct GeometricNormal {
  Vector outward;   ///< Unit.
  Float magnitude;  ///< See Placement::magnitude.
};

HWY_INLINE GeometricNormal select(Mask mask, const GeometricNormal& yes, const GeometricNormal& no) {
  return {select(mask, yes.outward, no.outward), select(mask, yes.magnitude, no.magnitude)};
}

/// Calls `visit(frame, its_lanes)` for each instance among the lanes.
template <typename Visit>
HWY_INLINE void for_each_instance(const Geometry& geometry, const HitBatch& hits, std::size_t at, Mask lanes,
                                  const Visit& visit) {
  if (!geometry.needs.instances) return;
  for_each_value(hits.instance, at, lanes & is_set(hits.instance, at),
                 [&](std::int32_t instance, Mask same)
                     GLINT_INLINED { visit(geometry.scene->instances[instance].frame, same); });
}

/// For triangles and iterative shapes.
HWY_INLINE GeometricNormal kept_normal(const Geometry& geometry, const HitBatch& hits, std::size_t at,
                                       Mask lanes) {
  Vector normal = load(hits.plane_normal, at);
  const Float to_unit = reciprocal_length(normal);
  GeometricNormal facing{normal * to_unit, load(hits.plane_magnitude, at) * to_unit};
  for_each_instance(geometry, hits, at, lanes, [&](const Frame& frame, Mask same) GLINT_INLINED {
    Vector turned = normal_out_of(frame, facing.outward);
    const Float to_world = 1.0F / length(turned);
    facing = select(same, {turned * to_world, facing.magnitude * to_world}, facing);
  });
  return facing;
}

/// The tip of a cone has no normal, and faces the ray.
HWY_INLINE Vector unit_normal(const Vector& normal, const Ray& ray) {
  const Float size = length(normal);
  return select(size > 0, normal * (1.0F / size), -ray.direction);
}

template <typename Shape>
HWY_INLINE Float magnitude_at(const Scene& scene, const Shape& shape, const FirstIntersection& intersection,
                              const Ray& ray) {
  const Float anywhere = splat(shape.placement.magnitude);
  if constexpr (Shape::kBounded) {
    if (none(intersection.is_flat)) return anywhere;
    const std::int32_t frame = shape.placement.frame;
    const Vec3f center = frame == kNone ? shape.bounds().center() : scene.frames[frame].origin;
    const Float nearby = 2.0F * (largest(abs(center)) + largest(abs(point_at(ray, intersection.distance))));
    return select(intersection.is_flat, min(anywhere, nearby), anywhere);
  }
  return anywhere;
}

/// Intersects each shape again, this time with its normal. The rays are the same, and so is the intersection.
template <typename Shape>
HWY_NOINLINE void intersect_again(const Scene& scene, const std::vector<Shape>& shapes, const HitBatch& hits,
                                  std::size_t at, Mask lanes, const Ray& ray, GeometricNormal& facing) {
  for_each_value(hits.index, at, lanes, [&](std::int32_t index, Mask same) GLINT_INLINED {
    // Cuts may have taken earlier intersections away.
    const auto counts = [&](Mask crossed, Float distance, const Vector& /*normal*/) GLINT_INLINED {
      return crossed & (distance >= load(hits.distance, at) * (1 - 0x1p-20F));
    };
    const FirstIntersection intersection =
        first_intersection(scene, shapes[index], ray, &hits.time[at], counts);
    facing = select(
        same, {unit_normal(intersection.normal, ray), magnitude_at(scene, shapes[index], intersection, ray)},
        facing);
  });
}

template <typename Shape>
HWY_INLINE void shape_normals(const Scene& scene, const std::vector<Shape>& shapes, const HitBatch& hits,
                              std::size_t at, Mask lanes, const Ray& ray, GeometricNormal& facing) {
  if constexpr (requires(const Records<Shape>& records) { normal_at(records, ray); }) {
    Records records(shapes.data(), load(hits.index, at), lanes);
    Mask plain = scene.frames.empty() ? lanes : lanes & equal(records(records->placement.frame), kNone);
    if (!std::is_same_v<Shape, Plane> && !scene.cuts.empty()) {
      Records objects(scene.objects.data(), load(hits.object, at), lanes);
      plain = plain & equal(objects(objects->cut), kNone);
    }
    facing = select(plain, {unit_normal(normal_at(records, ray), ray), records(records->placement.magnitude)},
                    facing);
    lanes = lanes & ~plain;
  }
  if (any(lanes)) intersect_again(scene, shapes, hits, at, lanes, ray, facing);
}

HWY_INLINE GeometricNormal geometric_normal(const Geometry& geometry, const HitBatch& hits, std::size_t at,
                                            Mask lanes, const Ray& ray) {
  static_assert(kTriangleKind > kFirstIterativeKind);
  const Mask kept = lanes & greater(load(hits.kind, at), kFirstIterativeKind - 1);
  GeometricNormal facing =
      any(kept) ? kept_normal(geometry, hits, at, kept) : GeometricNormal{black(), splat(0.0F)};
  const Scene& scene = *geometry.scene;
  for_each_value(hits.kind, at, lanes & ~kept, [&](std::int32_t kind, Mask same) GLINT_INLINED {
    visit_shapes(scene, kind, [&]<typename Shape>(const std::vector<Shape>& shapes) GLINT_INLINED {
      if constexpr (!IterativeShape<Shape>) shape_normals(scene, shapes, hits, at, same, ray, facing);
    });
  });
  return facing;
}

/// Each corner's share in the hit. They add up to 1.
HWY_INLINE Vector barycentrics(const HitBatch& hits, std::size_t at) {
  Vector weights = load(hits.corner_weights, at);
  return weights * (1.0F / sum(weights));
}

/// The corners' normals, blended, where a triangle or a height field has them and they do not cancel.
/// Elsewhere `flat`.
HWY_INLINE Vector smooth_normal(const Geometry& geometry, const HitBatch& hits, std::size_t at, Mask lanes,
                                const Ray& ray, const Vector& flat) {
  const Scene& scene = *geometry.scene;
  Vector shares = barycentrics(hits, at);
  Vector normal = black();
  if (const std::vector<HeightField>& fields = scene.shapes.of<HeightField>();
      HWY_UNLIKELY(!fields.empty())) {
    for_each_value(
        hits.index, at, lanes & equal(load(hits.kind, at), Shapes::kind_of<HeightField>()),
        [&](std::int32_t index, Mask same) GLINT_INLINED {
          if (!fields[index].grid->normals.empty())
            normal = select(
                same, smooth_normal_at(scene, fields[index], same, point_at(ray, load(hits.distance, at))),
                normal);
        });
  }
  lanes = lanes & equal(load(hits.kind, at), kTriangleKind);
  for_each_value(hits.index, at, lanes, [&](std::int32_t index, Mask same) GLINT_INLINED {
    const auto& [a, b, c] = scene.triangles[index];
    // A smooth mesh has vertices of its own, so those of any other have no normals, or zeros.
    if (std::max({a, b, c}) >= scene.normals.size()) return;
    normal = select(same,
                    fma(splat(scene.normals[a]), shares.x,
                        fma(splat(scene.normals[b]), shares.y, splat(scene.normals[c]) * shares.z)),
                    normal);
  });
  for_each_instance(geometry, hits, at, lanes, [&](const Frame& frame, Mask same) GLINT_INLINED {
    normal = select(same, normal_out_of(frame, normal), normal);
  });
  return select(dot(normal, normal) > 0, unit(normal), flat);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
