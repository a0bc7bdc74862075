/// @file
/// A packet of rays in search of hits, and how it records the ones that it finds.
#pragma once

#include "kernels/kernels.h"
#include "kernels/packet/beam.h"
#include "kernels/packet/shapes.h"
#include "kernels/packet/triangle.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Farther hits count as misses, so that squared distances stay within single precision.
constexpr float kHorizon = 1e16F;

/// The reach of a lane that is idle, or has found all that it needs.
constexpr float kFinished = -kInfinity;

struct Probe : Walk {
  const Geometry* geometry;
  HitBatch* hits;                 ///< For Goal::kNearest.
  Column<std::int32_t>* objects;  ///< For either goal.
  Column<float>* tests;           ///< May be null.
  bool cull;
  Shortlist nearby;  ///< For the whole batch.

  std::size_t at;  ///< The packet's place in those columns.
  Ray world_ray;
  Float reach;  ///< Distances are the world's, inside an instance too.

  /// The rays in the coordinates of the leaves at hand.
  std::int32_t instance;
  Ray ray;
  Vector reciprocal_direction;
  Projection projection;
};

HWY_INLINE void set_ray(Probe& probe, const Ray& ray, const Vector& unit_direction) {
  probe.ray = ray;
  probe.reciprocal_direction = reciprocal(ray.direction);
  probe.projection = project_along(ray.origin, unit_direction);
}

HWY_NOINLINE inline void enter_instance(Probe& probe, std::int32_t instance) {
  if (probe.instance == kNone) probe.world_ray = probe.ray;
  probe.instance = instance;
  if (instance == kNone) return set_ray(probe, probe.world_ray, probe.world_ray.direction);
  const Frame& frame = probe.geometry->scene->instances[instance].frame;
  const Ray local{point_into(frame, probe.world_ray.origin), vector_into(frame, probe.world_ray.direction)};
  set_ray(probe, local, unit(local.direction));
}

/// The lanes that pass through `bounds` within their reach.
HWY_INLINE Mask meets(const Probe& probe, const Bounds& bounds) {
  const Slabs slabs = cross_slabs(bounds, probe.ray.origin, probe.reciprocal_direction);
  return max(largest(slabs.entry), splat(0.0F)) <= min(smallest(slabs.exit), probe.reach);
}

/// Hits that are this close, as a share of their distance, are a tie that rounding must not settle.
constexpr float kTieMargin = 0x1p-20F;

/// Includes hits that tie with the nearest so far.
HWY_INLINE Mask within_reach(const Probe& probe, Float distance) {
  return (distance > 0) & (distance * (1 - kTieMargin) <= probe.reach);
}

HWY_INLINE void record_blocker(Probe& probe, Mask lanes, std::int32_t object) {
  probe.reach = select(lanes, splat(kFinished), probe.reach);
  store(*probe.objects, probe.at, lanes, splat(object));
}

/// A hit on one shape, in world coordinates.
struct Hit {
  std::int32_t object, part;
  Float distance, magnitude;
  Vector normal;
};

/// Records the lanes where `hit` is the nearest so far, and returns them. In a tie the shape that the scene
/// lists first wins, so surfaces that coincide do not speckle, whatever the order of the search.
HWY_INLINE Mask record_hit(Probe& probe, Mask lanes, const Hit& hit) {
  HitBatch& hits = *probe.hits;
  const std::size_t at = probe.at;
  if (const Mask tied = lanes & (hit.distance >= probe.reach * (1 - kTieMargin)); HWY_UNLIKELY(any(tied))) {
    const Int rival = load(hits.object, at);
    const Mask nearer = (hit.distance < probe.reach) |
                        (hn::Eq(hit.distance, probe.reach) & greater(load(hits.part, at), hit.part));
    const Mask wins =
        greater(rival, hit.object) | ((equal(rival, hit.object) | equal(rival, kNone)) & nearer);
    lanes = lanes & (wins | ~tied);
  }
  probe.reach = select(lanes, hit.distance, probe.reach);
  store(hits.object, at, lanes, splat(hit.object));
  store(hits.part, at, lanes, splat(hit.part));
  const Object& object = probe.geometry->scene->objects[hit.object];
  store(hits.material, at, lanes, splat(object.material));
  if (probe.geometry->has_filters) store(hits.solid, at, lanes, splat(object.solid));
  store(hits.magnitude, at, lanes, hit.magnitude);
  store(hits.normal, at, lanes, hit.normal);
  if (probe.geometry->has_detail) store(hits.smooth_normal, at, lanes, hit.normal);
  return lanes;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
