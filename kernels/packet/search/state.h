/// @file
/// A packet of rays in search of hits, and how it records the ones that it finds.
#pragma once

#include "kernels/kernels.h"
#include "kernels/packet/core/columns.h"
#include "kernels/packet/search/triangle.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Farther hits count as misses, so that squared distances stay within single precision.
constexpr float kHorizon = 1e16F;

/// The t_max of a lane that is idle, or has found all that it needs.
constexpr float kFinished = -kInfinity;

/// A ray made ready for boxes: it meets the plane at `place` at the distance place·slope + start, on each
/// axis.
struct SlabRay {
  Vector slope, start;
};

HWY_INLINE SlabRay slab_ray_of(const Ray& ray) {
  Vector slope = reciprocal(ray.direction);
  return {slope, -ray.origin * slope};
}

HWY_INLINE SlabRay splat_lane(const SlabRay& ray, int lane) {
  return {splat_lane(ray.slope, lane), splat_lane(ray.start, lane)};
}

/// The distances at which a ray enters and leaves a box. It misses the box if they are out of order.
struct SlabRange {
  Float entry, exit;
};

HWY_INLINE SlabRange slab_range(const Vector& lower, const Vector& upper, const SlabRay& ray) {
  const auto distances = [&](const Vector& place) GLINT_INLINED {
    return Vector{fma(place.x, ray.slope.x, ray.start.x), fma(place.y, ray.slope.y, ray.start.y),
                  fma(place.z, ray.slope.z, ray.start.z)};
  };
  Vector to_lower = distances(lower);
  Vector to_upper = distances(upper);
  return {max(largest(min(to_lower, to_upper)), splat(0.0F)), smallest(max(to_lower, to_upper))};
}

HWY_INLINE Mask passes_through(const Vector& lower, const Vector& upper, const SlabRay& ray, Float t_max) {
  auto [entry, exit] = slab_range(lower, upper, ray);
  return entry <= min(exit, t_max);
}

/// What is the same for all the packets of a batch.
struct SearchTask {
  const Geometry* geometry;
  HitBatch* hits;                 ///< For Goal::kNearest.
  Column<std::int32_t>* objects;  ///< For either goal.
  Column<float>* tests;           ///< May be null.
  const float* times;             ///< HitBatch::time.
  RayType ray_type;
  bool cull;
};

HWY_INLINE SearchTask search_task(const Workspace& work, Column<std::int32_t>& objects, HitBatch* hits,
                                  RayType ray_type) {
  return {work.geometry,
          hits,
          &objects,
          work.tests,
          work.hits.time.data(),
          ray_type,
          work.rules.cull && ray_type != kShadowRays};
}

/// A ray, with what the tests of boxes and triangles work out from it.
struct ReadyRay {
  Ray ray;
  SlabRay slab_ray;
  Projection projection;
};

/// Its ReadyRay is in the coordinates of the leaves at hand.
struct SearchState : SearchTask, ReadyRay {
  HWY_INLINE explicit SearchState(const SearchTask& task) : SearchTask(task) {}

  std::size_t at;  ///< The packet's place in those columns.
  Ray world_ray;
  Float t_max;  ///< How far each ray still looks. Distances are the world's, inside an instance too.
  std::int32_t instance = kNone;
};

HWY_INLINE void set_ray(SearchState& search, const Ray& ray, const Vector& unit_direction) {
  search.ray = ray;
  search.slab_ray = slab_ray_of(ray);
  search.projection = project_along(ray.origin, unit_direction);
}

HWY_NOINLINE inline void enter_instance(SearchState& search, std::int32_t instance) {
  if (search.instance == kNone) search.world_ray = search.ray;
  search.instance = instance;
  if (instance == kNone) return set_ray(search, search.world_ray, search.world_ray.direction);
  const Frame& frame = search.geometry->scene->instances[instance].frame;
  Ray local{point_into(frame, before_motion(frame, search.world_ray.origin, search.times + search.at)),
            vector_into(frame, search.world_ray.direction)};
  set_ray(search, local, unit(local.direction));
}

/// The lanes that pass through `bounds` before their t_max.
HWY_INLINE Mask meets(const SearchState& search, const Bounds& bounds) {
  return passes_through(splat(bounds.lower), splat(bounds.upper), search.slab_ray, search.t_max);
}

/// Hits that are this close, as a share of their distance, are a tie that rounding must not settle.
constexpr float kTieMargin = 0x1p-20F;

/// Includes hits that tie with the nearest so far.
HWY_INLINE Mask in_range(const SearchState& search, Float distance) {
  return (distance > 0) & (distance * (1 - kTieMargin) <= search.t_max);
}

HWY_INLINE void record_blocker(SearchState& search, Mask lanes, Int object) {
  search.t_max = select(lanes, splat(kFinished), search.t_max);
  store(*search.objects, search.at, lanes, object);
}

/// A hit for each lane, as in HitBatch.
struct Hit {
  std::int32_t kind;
  Int object, index;
  Float distance;
};

/// The rule for ties is "first listed wins", so that surfaces that coincide do not speckle, whatever the
/// order of the search. Between two objects, the earlier one wins. Within a mesh the nearer triangle does, as
/// rounding has it, and at the very same distance the earlier one.
HWY_INLINE Mask wins_tie(const SearchState& search, const Hit& hit) {
  const Int rival = load(search.hits->object, search.at);
  const Mask is_earlier_part = greater(load(search.hits->index, search.at), hit.index);
  const Mask is_nearer =
      (hit.distance < search.t_max) | (hn::Eq(hit.distance, search.t_max) & is_earlier_part);
  return greater(rival, hit.object) | ((equal(rival, hit.object) | equal(rival, kNone)) & is_nearer);
}

/// The lanes must be in range. Records those where `hit` is the nearest so far, and returns them.
HWY_INLINE Mask record_hit(SearchState& search, Mask lanes, const Hit& hit) {
  if (const Mask tied = lanes & (hit.distance >= search.t_max * (1 - kTieMargin)); HWY_UNLIKELY(any(tied))) {
    lanes = lanes & (~tied | wins_tie(search, hit));
  }
  HitBatch& hits = *search.hits;
  search.t_max = select(lanes, hit.distance, search.t_max);
  store(hits.object, search.at, lanes, hit.object);
  store(hits.kind, search.at, lanes, splat(hit.kind));
  store(hits.index, search.at, lanes, hit.index);
  if (search.geometry->needs.instances) store(hits.instance, search.at, lanes, splat(search.instance));
  return lanes;
}

template <Goal kGoal>
HWY_INLINE Mask record(SearchState& search, Mask lanes, const Hit& hit) {
  if constexpr (kGoal == Goal::kNearest) return record_hit(search, lanes, hit);
  record_blocker(search, lanes, hit.object);
  return lanes;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
