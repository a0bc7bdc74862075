/// @file
/// Searching the whole scene: the loose leaves first, then the hierarchy if a ray still reaches it.
#pragma once

#include "kernels/packet/leaf.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// A hierarchy takes no fewer than four lanes.
constexpr std::size_t kWalkWidth = kLanes < 4 ? 4 : kLanes;

HWY_INLINE void store_row(Walk& walk, std::size_t row, Float values) {
  hn::Store(values, kFloats, &walk.rays[row * kWalkWidth]);
}

HWY_INLINE void store_rows(Walk& walk, std::size_t first_row, const Vector& values) {
  store_row(walk, first_row, values.x);
  store_row(walk, first_row + 1, values.y);
  store_row(walk, first_row + 2, values.z);
}

/// Walk::visit.
template <Goal kGoal>
void visit_leaf(Walk& walk, const Leaf& leaf, const std::int32_t* lanes, std::int32_t instance) {
  auto& probe = static_cast<Probe&>(walk);
  if (instance != probe.instance) enter_instance(probe, instance);
  if (leaf.kind == ShapeKind::kTriangle) prefetch_faces(*probe.geometry, leaf);
  // A bundle is offered whole, so most of its rays may pass the leaf by.
  const Mask meeting = equal(hn::LoadU(kInts, lanes), -1) & meets(probe, leaf.bounds);
  if (none(meeting)) return;
  try_leaf<kGoal>(probe, meeting, leaf);
  store_row(walk, Walk::kFar, probe.reach);
}

/// Sets what stays the same from packet to packet.
template <Goal kGoal>
HWY_INLINE void start_probe(Probe& probe, const Workspace& work, Column<std::int32_t>& objects) {
  probe.width = kWalkWidth;
  probe.goal = kGoal;
  probe.visit = visit_leaf<kGoal>;
  probe.geometry = work.geometry;
  probe.hits = nullptr;
  probe.objects = &objects;
  probe.tests = work.tests;
  probe.cull = false;
  if constexpr (kLanes < kWalkWidth) {
    probe.rays = {};
    probe.active = {};
  }
  store_row(probe, Walk::kNear, splat(0.0F));
  store_row(probe, Walk::kTime, splat(0.0F));
  store_row(probe, Walk::kMask, hn::BitCast(kFloats, splat(-1)));
  store_row(probe, Walk::kLane, hn::BitCast(kFloats, hn::Iota(kInts, 0)));
  store_row(probe, Walk::kFlags, splat(0.0F));
}

/// Whether the rays run side by side closely enough to be culled as one bundle. That pays on dense meshes,
/// and costs on the scattered rays that curved mirrors make.
HWY_INLINE bool are_coherent(const Probe& probe, Mask lanes) {
  constexpr float kLeastCosine = 0.995F;
  const Vector leader = splat_lane(probe.ray.direction, std::countr_zero(bits(lanes)));
  return none(lanes & (dot(leader, probe.ray.direction) < kLeastCosine));
}

HWY_INLINE void search_hierarchy(Probe& probe) {
  const Geometry& geometry = *probe.geometry;
  // A NaN or an infinity anywhere in the ray fails this test.
  const Mask lanes = (probe.reach > 0) & (sum(abs(probe.ray.origin)) < geometry.farthest_origin) &
                     (sum(abs(probe.ray.direction)) < 2);
  if (none(lanes)) return;

  store_rows(probe, Walk::kOrigin, probe.ray.origin);
  store_rows(probe, Walk::kDirection, probe.ray.direction);
  store_row(probe, Walk::kFar, probe.reach);
  hn::Store(select(lanes, splat(-1), splat(0)), kInts, probe.active.data());
  probe.coherent = are_coherent(probe, lanes);
  geometry.hierarchy->traverse(probe);
}

/// Searches along the lanes whose reach is positive. Afterwards probe.reach is the distance to the nearest
/// hit, or for Goal::kAny is kFinished where there is a hit.
template <Goal kGoal>
HWY_INLINE void search(Probe& probe, std::size_t at, const Ray& ray, Float reach) {
  probe.at = at;
  probe.reach = reach;
  store(*probe.objects, at, splat(kNone));
  const Geometry& geometry = *probe.geometry;
  if (probe.nearby.count == 0 && geometry.unbounded.empty()) return;

  probe.instance = kNone;
  set_ray(probe, ray, ray.direction);
  for (const Leaf& leaf : geometry.unbounded) try_leaf<kGoal>(probe, reach > 0, leaf);
  for (const std::size_t box : std::span(probe.nearby.boxes.data(), probe.nearby.count)) {
    const Mask lanes = meets(probe, (*geometry.boxes)[box]);
    if (none(lanes)) continue;
    if (box >= geometry.loose.size()) return search_hierarchy(probe);
    try_leaf<kGoal>(probe, lanes, geometry.loose[box]);
  }
}

inline bool find_hits(Workspace& work, const RayBatch& rays) {
  Probe probe;
  start_probe<Goal::kNearest>(probe, work, work.hits.object);
  probe.hits = &work.hits;
  probe.cull = work.rules.cull;
  const auto reach = [&](std::size_t at) HWY_ATTR {
    return select(first_lanes(rays.count - at), splat(kHorizon), splat(kFinished));
  };
  Beam beam = empty_beam();
  for (std::size_t at = 0; at < rays.count; at += kLanes) widen(beam, load_ray(rays, at), reach(at));
  shortlist(*work.geometry, beam, probe.nearby);

  Mask found = no_lanes();
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    search<Goal::kNearest>(probe, at, load_ray(rays, at), reach(at));
    store(work.hits.distance, at, probe.reach);
    found = found | is_set(work.hits.object, at);
    ++work.counts.packets;
  }
  return any(found);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
