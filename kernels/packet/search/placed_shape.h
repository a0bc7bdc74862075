/// @file
/// Any shape, in the coordinates of the scene.
#pragma once

#include "kernels/all_shapes.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Calls `visit` with the scene's array for one kind.
template <std::size_t kKind = 0, typename Visit>
HWY_INLINE void visit_shapes(const Scene& scene, std::size_t kind, const Visit& visit) {
  if constexpr (kKind + 1 < Shapes::kKinds) {
    if (kind != kKind) return visit_shapes<kKind + 1>(scene, kind, visit);
  }
  assert(kind == kKind);
  visit(scene.shapes.of_kind<kKind>());
}

/// Where a ray first meets a shape. A miss is infinitely far.
struct FirstIntersection {
  Float distance;
  Vector normal;
  Mask is_flat;
};

/// `counts(lanes, distance, normal)` narrows the lanes to those in which an intersection counts.
template <typename Shape, typename Counts>
HWY_INLINE FirstIntersection first_intersection(const Scene& scene, const Shape& shape, const Ray& ray,
                                                const float* times, const Counts& counts) {
  FirstIntersection first{splat(kInfinity), black(), no_lanes()};
  const auto offer = [&](Mask lanes, const Intersection& next) GLINT_INLINED {
    const Mask nearer =
        counts(lanes & (next.distance > 0) & (next.distance < first.distance), next.distance, next.normal);
    first = {select(nearer, next.distance, first.distance), select(nearer, next.normal, first.normal),
             next.is_flat ? first.is_flat | nearer : first.is_flat & ~nearer};
  };
  if (shape.placement.frame == kNone) {
    intersect(scene, shape, ray, offer);
    return first;
  }
  const Frame& frame = scene.frames[shape.placement.frame];
  Vector direction = vector_into(frame, ray.direction);
  const Float to_world = 1.0F / length(direction);
  intersect(scene, shape, {point_into(frame, before_motion(frame, ray.origin, times)), direction * to_world},
            [&](Mask lanes, const Intersection& local) GLINT_INLINED {
              offer(lanes, {local.distance * to_world, normal_out_of(frame, local.normal), local.is_flat});
            });
  return first;
}

template <typename Shape>
HWY_INLINE Mask encloses(const Scene& scene, const Shape& shape, const Vector& point, Mask lanes) {
  const std::int32_t frame = shape.placement.frame;
  Vector local = frame == kNone ? point : point_into(scene.frames[frame], point);
  Mask inside;
  if constexpr (IterativeShape<Shape>) {
    inside = contains(scene, shape, local, lanes);
  } else {
    inside = contains(scene, shape, local);
  }
  return scene.objects[shape.placement.object].inverted ? ~inside : inside;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
