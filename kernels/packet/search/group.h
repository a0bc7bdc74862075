/// @file
/// Testing a packet against a group of leaves.
#pragma once

#include <limits>

#include "kernels/packet/search/beam.h"
#include "kernels/packet/search/leaf.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Those of the boxes in `among` that one of the rays passes through, as bits.
HWY_INLINE std::uint32_t boxes_met(const SearchState& search, Mask lanes, const BoxGroup& boxes,
                                   std::uint32_t among) {
  std::uint32_t met = 0;
  if (rays_go_in_lanes(lanes, std::popcount(among))) {
    for (std::uint32_t rest = among; rest != 0; rest &= rest - 1) {
      met |= any(meets(search, boxes[std::countr_zero(rest)])) ? rest & -rest : 0;
    }
    return met;
  }
  for (std::size_t first = 0; first < kFanOut; first += kLanes) {
    const Vector lower = load_corners(boxes.lower, first);
    const Vector upper = load_corners(boxes.upper, first);
    Mask passed = no_lanes();
    for (std::uint32_t rest = bits(lanes); rest != 0; rest &= rest - 1) {
      const int lane = std::countr_zero(rest);
      passed = passed | passes_through(lower, upper, splat_lane(search.slab_ray, lane),
                                       splat_lane(search.t_max, lane));
    }
    met |= bits(passed) << first;
  }
  return met & among;
}

/// Hands out the boxes of a group, the nearest first, so that early hits spare the later leaves.
class NearestFirst {
 public:
  HWY_INLINE NearestFirst(const BoxGroup& boxes, std::uint32_t among, const Vector& origin) {
    for (std::size_t first = 0; first < kFanOut; first += kLanes) {
      const Vector twice =
          load_corners(boxes.lower, first) + load_corners(boxes.upper, first) - origin - origin;
      const Int index = hn::Iota(kInts, static_cast<std::int32_t>(first));
      // Positive floats are in the order of their bits, the last few of which can hold the index.
      const Int key = hn::Or(hn::And(hn::BitCast(kInts, dot(twice, twice)), splat(kKeyBits)), index);
      const Mask wanted = greater(hn::And(splat(static_cast<std::int32_t>(among)), splat(1) << index), 0);
      keys_[first / kLanes] = select(wanted, key, splat(kTaken));
    }
  }

  HWY_INLINE int take() {
    Int least = keys_[0];
    for (const Int& keys : keys_) least = hn::Min(least, keys);
    least = hn::MinOfLanes(kInts, least);
    for (Int& keys : keys_) keys = select(equal(keys, least), splat(kTaken), keys);
    return hn::GetLane(least) % kFanOut;
  }

 private:
  static constexpr std::int32_t kTaken = std::numeric_limits<std::int32_t>::max();
  static constexpr std::int32_t kKeyBits = kTaken - 2 * kFanOut + 1;

  Int keys_[kFanOut / kLanes];
};

/// All of a group's leaves that are needed are known at once, so their memory can be on its way together.
HWY_INLINE void prefetch_leaves(const Geometry& geometry, const LeafGroup& group, std::uint32_t leaves) {
  constexpr std::size_t kFloatsPerLine = 16;
  for (std::uint32_t rest = leaves; rest != 0; rest &= rest - 1) {
    const Leaf leaf = group[std::countr_zero(rest)];
    if (leaf.kind != kTriangleKind) continue;
    for (std::size_t row = 0; row < kTriangleRows - 1; ++row)
      __builtin_prefetch(triangle_rows(geometry, leaf).values + row * kFloatsPerLine);
  }
}

/// `among` has a bit for each leaf to try.
template <Goal kGoal>
HWY_NOINLINE void try_group(SearchState& search, Mask lanes, const LeafGroup& group, std::uint32_t among) {
  // So few are not worth sorting out first.
  constexpr int kFewLeaves = 2;
  if (std::popcount(among) > kFewLeaves) {
    among = boxes_met(search, lanes, group.boxes, among);
    if (among == 0) return;
    prefetch_leaves(*search.geometry, group, among);
  }
  NearestFirst order(group.boxes, among, splat_lane(search.ray.origin, first_lane(lanes)));
  for (std::uint32_t rest = among; rest != 0; rest &= rest - 1) {
    const Leaf leaf = group[kGoal == Goal::kNearest ? order.take() : std::countr_zero(rest)];
    if (const Mask meeting = meets(search, leaf.bounds); any(meeting)) try_leaf<kGoal>(search, meeting, leaf);
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
