/// @file
/// Testing scattered rays against a group, as one list of pairs of a ray and a leaf. Nested loops over leaves
/// and their few rays would end where the processor cannot foresee, which costs more than the tests.
#pragma once

#include "kernels/packet/search/beam.h"
#include "kernels/packet/search/leaf.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The leaves that each ray passes through.
class Pairs {
 public:
  HWY_INLINE Pairs(const SearchState& search, Mask lanes, const BoxGroup& boxes, std::uint32_t among) {
    std::size_t size = 0;
    std::uint32_t leaves = 0;
    for (std::uint32_t rest = bits(lanes); rest != 0; rest &= rest - 1) {
      const int lane = std::countr_zero(rest);
      const SlabRay ray = splat_lane(search.slab_ray, lane);
      const Float t_max = splat_lane(search.t_max, lane);
      for (std::size_t first = 0; first < kFanOut; first += kLanes) {
        const Mask met =
            mask_of(among >> first) &
            passes_through(load_corners(boxes.lower, first), load_corners(boxes.upper, first), ray, t_max);
        hn::StoreU(compress(counting_from(first) + splat(lane * static_cast<int>(kFanOut)), met), kInts,
                   &pairs_[size]);
        size += count(met);
        leaves |= bits(met) << first;
      }
    }
    size_ = size;
    leaves_ = leaves;
  }

  [[nodiscard]] std::uint32_t leaves() const { return leaves_; }

  /// All the leaves must be of this kind.
  template <Goal kGoal, typename Kind>
  HWY_INLINE void try_all(SearchState& search, const LeafGroup& group) const {
    const auto rows_of = [&](std::uint32_t leaf) GLINT_INLINED {
      return Kind::of(*search.geometry, group.firsts[leaf], group.counts[leaf]);
    };
    alignas(64) std::array<std::array<std::int32_t, kLanes>, kFanOut> candidates;
    HWY_UNROLL(16)
    for (auto& of_leaf : candidates) hn::Store(splat(0), kInts, of_leaf.data());
    std::uint32_t promising = 0;
    for (const std::uint32_t pair : std::span(pairs_.data(), size_)) {
      const std::uint32_t leaf = pair % kFanOut;
      const auto lane = static_cast<int>(pair / kFanOut);
      const std::int32_t found =
          candidates_of_ray(rows_of(leaf), lane, [&](const auto& shape, const auto& ray) GLINT_INLINED {
            return Kind::may_hit(search, shape, ray);
          });
      candidates[leaf][lane] = found;
      promising |= static_cast<std::uint32_t>(found != 0) << leaf;
    }
    if (HWY_UNLIKELY(search.tests != nullptr)) count_tests(search, group);
    for (; promising != 0; promising &= promising - 1) {
      const int leaf = std::countr_zero(promising);
      try_all_candidates<kGoal, Kind>(search, rows_of(leaf), hn::Load(kInts, candidates[leaf].data()));
    }
  }

 private:
  HWY_NOINLINE void count_tests(SearchState& search, const LeafGroup& group) const {
    for (const std::uint32_t pair : std::span(pairs_.data(), size_)) {
      (*search.tests)[search.at + pair / kFanOut] += static_cast<float>(group.counts[pair % kFanOut]);
    }
  }

  std::array<std::int32_t, (kFanOut + 1) * kLanes> pairs_;  ///< lane·kFanOut + leaf.
  std::size_t size_;
  std::uint32_t leaves_;
};

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
