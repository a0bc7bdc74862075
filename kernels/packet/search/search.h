/// @file
/// Searching the whole scene: the top-level leaves first, then the hierarchy if a ray still reaches it.
#pragma once

#include "kernels/packet/search/beam.h"
#include "kernels/packet/search/leaf.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// A hierarchy takes no fewer than four lanes.
constexpr std::size_t kQueryWidth = kLanes < 4 ? 4 : kLanes;

/// Searches the packets of one batch, one after another.
template <Goal kGoal>
class BatchSearch final : LeafVisitor {
 public:
  /// `beam` holds all the rays. `hits` is for Goal::kNearest, and `objects` is then its column.
  HWY_INLINE BatchSearch(const Workspace& work, const Beam& beam, Column<std::int32_t>& objects,
                         HitBatch* hits, bool cull)
      : geometry_(*work.geometry) {
    state_.geometry = &geometry_;
    state_.hits = hits;
    state_.objects = &objects;
    state_.tests = work.tests;
    state_.cull = cull;
    shortlist(*geometry_.top_level_bounds, beam, top_level_);
    shortlist(*geometry_.hierarchy_bounds, beam, hierarchy_bounds_);
    if (hierarchy_bounds_.count > 0) start_query();
  }

  /// Searches along the lanes whose t_max is positive. Returns the distance to the nearest hit, or for
  /// Goal::kAny kFinished where there is a hit, and elsewhere t_max.
  HWY_INLINE Float search(std::size_t at, const Ray& ray, Float t_max) {
    store(*state_.objects, at, splat(kNone));
    if (top_level_.count == 0 && hierarchy_bounds_.count == 0 && geometry_.unbounded.empty()) return t_max;
    state_.at = at;
    state_.t_max = t_max;
    state_.instance = kNone;
    set_ray(state_, ray, ray.direction);
    for (const Leaf& leaf : geometry_.unbounded) try_leaf<kGoal>(state_, t_max > 0, leaf);
    for (const std::int32_t index : top_level_.indices()) {
      const Leaf& leaf = geometry_.top_level[index];
      if (const Mask lanes = meets(state_, leaf.bounds); any(lanes)) try_leaf<kGoal>(state_, lanes, leaf);
    }
    if (reaches_hierarchy()) search_hierarchy();
    return state_.t_max;
  }

 private:
  HWY_INLINE void store_row(std::size_t row, Float values) {
    hn::Store(values, kFloats, &query_.rays[row * kQueryWidth]);
  }

  HWY_INLINE void store_rows(std::size_t first_row, const Vector& values) {
    store_row(first_row, values.x);
    store_row(first_row + 1, values.y);
    store_row(first_row + 2, values.z);
  }

  /// Sets what stays the same from packet to packet.
  HWY_INLINE void start_query() {
    query_.width = kQueryWidth;
    query_.goal = kGoal;
    query_.visitor = this;
    if constexpr (kLanes < kQueryWidth) {
      query_.rays = {};
      query_.active = {};
    }
    store_row(RayQuery::kNear, splat(0.0F));
    store_row(RayQuery::kTime, splat(0.0F));
    store_row(RayQuery::kMask, hn::BitCast(kFloats, splat(-1)));
    store_row(RayQuery::kLane, hn::BitCast(kFloats, hn::Iota(kInts, 0)));
    store_row(RayQuery::kFlags, splat(0.0F));
  }

  HWY_INLINE bool reaches_hierarchy() const {
    for (const std::int32_t index : hierarchy_bounds_.indices()) {
      if (any(meets(state_, (*geometry_.hierarchy_bounds)[index]))) return true;
    }
    return false;
  }

  /// Whether the rays run side by side closely enough to be culled as one bundle. That pays on dense meshes,
  /// and costs on the scattered rays that curved mirrors make.
  HWY_INLINE bool are_coherent(Mask lanes) const {
    constexpr float kLeastCosine = 0.995F;
    const Vector leader = splat_lane(state_.ray.direction, first_lane(lanes));
    return none(lanes & (dot(leader, state_.ray.direction) < kLeastCosine));
  }

  HWY_INLINE void search_hierarchy() {
    const Ray& ray = state_.ray;
    // A NaN or an infinity anywhere in the ray fails this test.
    const Mask lanes = (state_.t_max > 0) & (sum(abs(ray.origin)) < geometry_.farthest_origin) &
                       (sum(abs(ray.direction)) < 2);
    if (none(lanes)) return;
    store_rows(RayQuery::kOrigin, ray.origin);
    store_rows(RayQuery::kDirection, ray.direction);
    store_row(RayQuery::kFar, state_.t_max);
    hn::Store(select(lanes, splat(-1), splat(0)), kInts, query_.active.data());
    query_.coherent = are_coherent(lanes);
    geometry_.hierarchy->traverse(query_);
  }

  void visit(const Leaf& leaf, const std::int32_t* lanes, std::int32_t instance) override {
    if (instance != state_.instance) enter_instance(state_, instance);
    if (leaf.kind == kTriangleKind) prefetch_faces(geometry_, leaf);
    // A bundle is offered whole, so most of its rays may pass the leaf by.
    const Mask meeting = equal(hn::LoadU(kInts, lanes), -1) & meets(state_, leaf.bounds);
    if (none(meeting)) return;
    try_leaf<kGoal>(state_, meeting, leaf);
    store_row(RayQuery::kFar, state_.t_max);
  }

  const Geometry& geometry_;
  SearchState state_;
  RayQuery query_;
  Shortlist top_level_, hierarchy_bounds_;
};

inline bool find_hits(Workspace& work, const RayBatch& rays) {
  const auto t_max = [&](std::size_t at) GLINT_INLINED {
    return select(first_lanes(rays.count - at), splat(kHorizon), splat(kFinished));
  };
  Beam beam = empty_beam();
  for (std::size_t at = 0; at < rays.count; at += kLanes) widen(beam, load_ray(rays, at), t_max(at));
  BatchSearch<Goal::kNearest> batch(work, beam, work.hits.object, &work.hits, work.rules.cull);

  Mask found = no_lanes();
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    store(work.hits.distance, at, batch.search(at, load_ray(rays, at), t_max(at)));
    found = found | is_set(work.hits.object, at);
    ++work.counts.packets;
  }
  return any(found);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
