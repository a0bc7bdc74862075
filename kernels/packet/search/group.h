/// @file
/// Testing a packet against a group of leaves.
#pragma once

#include <limits>

#include "kernels/packet/search/pairs.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Those of the boxes in `among` that one of the rays passes through, as bits.
HWY_INLINE std::uint32_t boxes_met(const SearchState& search, const BoxGroup& boxes, std::uint32_t among) {
  std::uint32_t met = 0;
  for (std::uint32_t rest = among; rest != 0; rest &= rest - 1) {
    const int box = std::countr_zero(rest);
    met |= static_cast<std::uint32_t>(any(meets(search, boxes[box]))) << box;
  }
  return met;
}

/// Hands out the boxes of a group, the nearest first, so that early hits spare the later leaves.
class NearestFirst {
 public:
  /// `distances(first)` gives a packet of numbers that grow with the distance, and are not negative.
  template <typename Distances>
  HWY_INLINE NearestFirst(std::uint32_t among, const Distances& distances) {
    for (std::size_t first = 0; first < kFanOut; first += kLanes) {
      // Positive floats are in the order of their bits, the last few of which can hold the index.
      const Int key = hn::Or(hn::And(as_int(distances(first)), splat(kKeyBits)), counting_from(first));
      keys_[first / kLanes] = select(mask_of(among >> first), key, splat(kTaken));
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
      __builtin_prefetch(TriangleRows::of(geometry, leaf.first, leaf.count).values + row * kFloatsPerLine);
  }
}

/// So few are not worth sorting out first.
constexpr int kFewLeaves = 3;

template <Goal kGoal>
HWY_INLINE void try_if_met(SearchState& search, const Leaf& leaf) {
  if (const Mask meeting = meets(search, leaf.bounds); any(meeting)) try_leaf<kGoal>(search, meeting, leaf);
}

/// `among` has a bit for each leaf to try.
template <Goal kGoal>
HWY_INLINE void try_in_turn(SearchState& search, const LeafGroup& group, std::uint32_t among) {
  for (; among != 0; among &= among - 1) try_if_met<kGoal>(search, group[std::countr_zero(among)]);
}

template <Goal kGoal>
HWY_NOINLINE void try_group(SearchState& search, Mask lanes, const LeafGroup& group, std::uint32_t among) {
  if (rays_go_in_lanes(lanes, std::popcount(among))) {
    among = boxes_met(search, group.boxes, among);
  } else {
    const Pairs pairs(search, lanes, group.boxes, among);
    among = pairs.leaves();
    if (among == 0) return;
    if ((among & ~group.triangle_leaves) == 0) return pairs.try_all<kGoal, TriangleRows>(search, group);
    if ((among & ~group.sphere_leaves) == 0) return pairs.try_all<kGoal, SphereRows>(search, group);
    if ((among & ~group.cone_leaves) == 0) return pairs.try_all<kGoal, ConeRows>(search, group);
  }
  if (among == 0) return;
  prefetch_leaves(*search.geometry, group, among);
  if constexpr (kGoal == Goal::kAny) {
    try_in_turn<kGoal>(search, group, among);
  } else {
    Vector origin = splat_lane(search.ray.origin, first_lane(lanes));
    NearestFirst order(among, [&](std::size_t first) GLINT_INLINED {
      Vector twice =
          load_corners(group.boxes.lower, first) + load_corners(group.boxes.upper, first) - origin - origin;
      return dot(twice, twice);
    });
    for (; among != 0; among &= among - 1) try_if_met<kGoal>(search, group[order.take()]);
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
