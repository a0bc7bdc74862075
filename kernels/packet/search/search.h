/// @file
/// Searching the whole scene: the top-level leaves first, then the BVH if a ray still reaches it.
#pragma once

#include <algorithm>

#include "kernels/packet/search/lone_ray.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// A BVH takes no fewer than four lanes.
constexpr std::size_t kQueryWidth = kLanes < 4 ? 4 : kLanes;

/// The groups that a beam may meet, each with a bit for those of its boxes.
template <typename Group>
class Shortlist {
 public:
  struct Entry {
    const Group* group;
    std::uint32_t among;
  };

  void add(const Group& group, std::uint32_t among) {
    assert(count_ < entries_.size());
    entries_[count_] = {&group, among};
    count_ += among != 0 ? 1 : 0;
  }

  /// Returns false if there is no room.
  bool add_box(const Group& group, int box) {
    Entry* const end = entries_.data() + count_;
    const auto known = std::find_if(std::reverse_iterator(end), std::reverse_iterator(entries_.data()),
                                    [&](const Entry& entry) { return entry.group == &group; });
    if (known.base() != entries_.data()) {
      known->among |= 1U << box;
      return true;
    }
    if (count_ == entries_.size()) return false;
    add(group, 1U << box);
    return true;
  }

  [[nodiscard]] std::span<const Entry> entries() const { return {entries_.data(), count_}; }

 private:
  std::array<Entry, kMostTopLevelGroups> entries_;
  std::size_t count_ = 0;
};

/// Searches the packets of one batch, one after another.
template <Goal kGoal>
class BatchSearch final : LeafVisitor {
 public:
  /// `beam` holds all the rays.
  HWY_INLINE BatchSearch(const SearchTask& task, const Beam& beam) : geometry_(*task.geometry), state_(task) {
    const SettledBeam settled = settle(beam);
    for (const LeafGroup& group : geometry_.top_level) top_level_.add(group, boxes_in(settled, group.boxes));
    for (const BoxGroup& boxes : geometry_.bvh_cover) cover_.add(boxes, boxes_in(settled, boxes));
    if (!cover_.entries().empty()) start_query();
  }

  [[nodiscard]] bool passes_bounded_shapes() const {
    return leaves_->entries().empty() && !needs_hierarchy();
  }

  /// Whether the beam has left more than a packet sorts out at once.
  [[nodiscard]] bool has_much_to_try() const { return top_level_.entries().size() > 1 || needs_hierarchy(); }

  /// The next packets meet no bounded leaves but these. With null, they may meet any again.
  void keep_to(const Shortlist<LeafGroup>* leaves) { leaves_ = leaves != nullptr ? leaves : &top_level_; }

  /// Whether the beam meets nothing at all.
  [[nodiscard]] bool is_clear() const { return geometry_.unbounded.empty() && passes_bounded_shapes(); }

  /// Searches along the lanes whose t_max is positive. Returns the distance to the nearest hit, or for
  /// Goal::kAny kFinished where there is a hit, and elsewhere t_max.
  HWY_INLINE Float search(std::size_t at, const Ray& ray, Float t_max) {
    store(*state_.objects, at, splat(kNone));
    state_.at = at;
    state_.t_max = t_max;
    state_.instance = kNone;
    state_.ray = ray;
    try_all_unbounded<kGoal>(state_);
    return passes_bounded_shapes() ? state_.t_max : search_bounded(at, ray, state_.t_max);
  }

  /// The same for rays that have tried the unbounded shapes.
  HWY_INLINE Float search_bounded(std::size_t at, const Ray& ray, Float t_max) {
    state_.at = at;
    state_.t_max = t_max;
    state_.instance = kNone;
    set_ray(state_, ray, ray.direction);
    try_bounded();
    return state_.t_max;
  }

 private:
  [[nodiscard]] bool needs_hierarchy() const { return leaves_ == &top_level_ && !cover_.entries().empty(); }

  HWY_NOINLINE void try_bounded() {
    for (const auto& [group, among] : leaves_->entries()) {
      if (std::popcount(among) <= kFewLeaves) {
        try_in_turn<kGoal>(state_, *group, among);
      } else if (const Mask lanes = meets(state_, group->bounds); any(lanes)) {
        try_group<kGoal>(state_, lanes, *group, among);
      }
    }
    if (needs_hierarchy() && reaches_hierarchy()) search_hierarchy();
  }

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
    store_row(RayQuery::kLane, hn::BitCast(kFloats, counting_from(0)));
    store_row(RayQuery::kFlags, splat(0.0F));
  }

  HWY_INLINE bool reaches_hierarchy() const {
    for (const auto& [boxes, among] : cover_.entries()) {
      for (std::uint32_t rest = among; rest != 0; rest &= rest - 1) {
        if (any(meets(state_, (*boxes)[std::countr_zero(rest)]))) return true;
      }
    }
    return false;
  }

  /// Rays that go their own ways have few boxes in common, and a packet would visit those of them all.
  HWY_INLINE bool are_scattered(Mask lanes, Float cosine) const {
    constexpr float kLeastCosine = 0.9F;
    constexpr std::size_t kFewestTogether = std::max<std::size_t>(kLanes / 4 + 1, 2);
    const Float apart = largest(abs(splat_lane(state_.ray.origin, first_lane(lanes)) - state_.ray.origin));
    return count(lanes & (cosine > kLeastCosine) & (apart < geometry_.group_size)) < kFewestTogether;
  }

  HWY_INLINE void search_hierarchy() {
    const Ray& ray = state_.ray;
    // A NaN or an infinity anywhere in the ray fails this test.
    const Mask lanes = (state_.t_max > 0) & (sum(abs(ray.origin)) < geometry_.farthest_origin) &
                       (sum(abs(ray.direction)) < 2);
    if (none(lanes)) return;
    const Float cosine = dot(splat_lane(ray.direction, first_lane(lanes)), ray.direction);
    if (are_scattered(lanes, cosine)) return LoneSearch<kGoal>(state_).search(lanes);
    store_rows(RayQuery::kOrigin, ray.origin);
    store_rows(RayQuery::kDirection, ray.direction);
    if (geometry_.needs.motion) store_row(RayQuery::kTime, hn::Load(kFloats, state_.times + state_.at));
    store_row(RayQuery::kFar, state_.t_max);
    hn::Store(select(lanes, splat(-1), splat(0)), kInts, query_.active.data());
    // Culling the rays as one bundle pays on dense meshes, and costs unless they run side by side.
    constexpr float kLeastCosineInBundle = 0.995F;
    query_.coherent = none(lanes & (cosine < kLeastCosineInBundle));
    geometry_.bvh->traverse(query_);
  }

  void visit(const LeafGroup& group, const std::int32_t* lanes, std::int32_t instance) override {
    if (instance != state_.instance) enter_instance(state_, instance);
    // A bundle is offered whole, so most of its rays may pass the group by.
    const Mask meeting = equal(hn::LoadU(kInts, lanes), -1) & meets(state_, group.bounds);
    if (none(meeting)) return;
    try_group<kGoal>(state_, meeting, group, lowest_bits(group.boxes.count));
    store_row(RayQuery::kFar, state_.t_max);
  }

  const Geometry& geometry_;
  SearchState state_;
  RayQuery query_;
  Shortlist<LeafGroup> top_level_;
  Shortlist<BoxGroup> cover_;
  const Shortlist<LeafGroup>* leaves_ = &top_level_;
};

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
