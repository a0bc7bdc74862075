/// @file
/// One ray of a packet on its own way through the BVH, with boxes or shapes in the lanes.
#pragma once

#include "kernels/packet/search/group.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

template <Goal kGoal>
class LoneSearch final : LoneVisitor {
 public:
  HWY_INLINE explicit LoneSearch(SearchState& packet) : packet_(packet) {}

  HWY_NOINLINE void search(Mask lanes) {
    const Geometry& geometry = *packet_.geometry;
    // All are written first, since Embree's wide loads would wait for single values that were just stored.
    std::array<LoneQuery, kLanes> queries;
    for (int lane = 0; lane < static_cast<int>(kLanes); ++lane) {
      LoneQuery& query = queries[lane];
      query.origin = lane_of(packet_.ray.origin, lane);
      query.t_min = 0;
      query.direction = lane_of(packet_.ray.direction, lane);
      query.time = geometry.needs.motion ? packet_.times[packet_.at + lane] : 0;
      query.t_max = lane_of(packet_.t_max, lane);
      query.mask = -1;
    }
    for (std::uint32_t rest = bits(lanes); rest != 0; rest &= rest - 1) {
      lane_ = std::countr_zero(rest);
      take_ray();
      geometry.bvh->traverse(queries[lane_], kGoal, *this);
    }
  }

 private:
  HWY_INLINE float t_max() const { return lane_of(packet_.t_max, lane_); }

  HWY_INLINE void take_ray() {
    own_ = {{splat_lane(packet_.ray.origin, lane_), splat_lane(packet_.ray.direction, lane_)},
            splat_lane(packet_.slab_ray, lane_),
            splat_lane(packet_.projection, lane_)};
    const Vec3f slope = lane_of(packet_.slab_ray.slope, lane_);
    for (int axis = 0; axis < 3; ++axis) {
      near_sides_[axis] = slope[axis] < 0 ? &BoxGroup::upper : &BoxGroup::lower;
      far_sides_[axis] = slope[axis] < 0 ? &BoxGroup::lower : &BoxGroup::upper;
    }
  }

  float visit(const LeafGroup& group, std::int32_t instance) override {
    if (HWY_UNLIKELY(instance != packet_.instance)) {
      enter_instance(packet_, instance);
      take_ray();
    }
    __builtin_prefetch(&group.firsts);
    __builtin_prefetch(&group.counts);
    const std::uint32_t met = boxes_met(group.boxes);
    if (HWY_UNLIKELY(packet_.tests != nullptr)) count_tests(group, met);
    try_rows<TriangleRows>(group, met & group.triangle_leaves);
    if (const std::uint32_t others = met & ~group.triangle_leaves) try_others(group, others);
    return t_max();
  }

  /// As passes_through(), but one ray knows which side of a box it meets first.
  HWY_INLINE std::uint32_t boxes_met(const BoxGroup& boxes) const {
    const SlabRay& ray = own_.slab_ray;
    std::uint32_t met = 0;
    for (std::size_t first = 0; first < kFanOut; first += kLanes) {
      const auto distances = [&](const Sides& sides) GLINT_INLINED {
        const auto side = [&](int axis)
                              GLINT_INLINED { return hn::Load(kFloats, &(boxes.*sides[axis])[axis][first]); };
        return Vector{fma(side(0), ray.slope.x, ray.start.x), fma(side(1), ray.slope.y, ray.start.y),
                      fma(side(2), ray.slope.z, ray.start.z)};
      };
      met |= bits(max(largest(distances(near_sides_)), splat(0.0F)) <=
                  min(smallest(distances(far_sides_)), splat(t_max())))
             << first;
    }
    return met & lowest_bits(boxes.count);
  }

  HWY_NOINLINE void count_tests(const LeafGroup& group, std::uint32_t leaves) {
    for (; leaves != 0; leaves &= leaves - 1)
      (*packet_.tests)[packet_.at + lane_] += static_cast<float>(group.counts[std::countr_zero(leaves)]);
  }

  [[nodiscard]] HWY_INLINE bool is_finished() const { return kGoal == Goal::kAny && t_max() < 0; }

  HWY_NOINLINE void try_others(const LeafGroup& group, std::uint32_t leaves) {
    try_rows<SphereRows>(group, leaves & group.sphere_leaves);
    try_rows<ConeRows>(group, leaves & group.cone_leaves);
    for (leaves &= ~(group.sphere_leaves | group.cone_leaves); leaves != 0 && !is_finished();
         leaves &= leaves - 1) {
      const int leaf = std::countr_zero(leaves);
      try_other_shape<kGoal>(packet_, mask_of(1U << lane_), group.kinds[leaf], group.firsts[leaf]);
    }
  }

  template <typename Kind>
  HWY_INLINE void try_rows(const LeafGroup& group, std::uint32_t leaves) {
    for (; leaves != 0; leaves &= leaves - 1) {
      const int leaf = std::countr_zero(leaves);
      const Rows rows = Kind::of(*packet_.geometry, group.firsts[leaf], group.counts[leaf]);
      const std::uint32_t candidates = candidates_among(
          rows, [&](const auto& shape) GLINT_INLINED { return Kind::may_hit(own_, shape, std::identity()); });
      if (candidates == 0) continue;
      try_candidates<Kind>(rows, candidates);
      if (is_finished()) return;
    }
  }

  /// These go through the packet's own tests, so that every route finds the same hits.
  template <typename Kind>
  HWY_NOINLINE void try_candidates(Rows rows, std::uint32_t candidates) {
    for (; candidates != 0; candidates &= candidates - 1) {
      Kind::template try_candidates<kGoal>(packet_, mask_of(1U << lane_), [&](std::size_t row) GLINT_INLINED {
        return rows.broadcast(row, std::countr_zero(candidates));
      });
    }
  }

  using Sides = std::array<decltype(&BoxGroup::lower), 3>;

  ReadyRay own_;  ///< The same in every lane.
  Sides near_sides_, far_sides_;
  SearchState& packet_;
  int lane_ = 0;
};

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
