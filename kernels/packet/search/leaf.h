/// @file
/// Testing a packet against the shapes of one leaf.
#pragma once

#include "kernels/packet/search/footprint.h"
#include "kernels/packet/search/row_kinds.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

template <Goal kGoal, typename Kind>
HWY_INLINE void try_all_candidates(SearchState& search, const Rows& rows, Int candidates) {
  for_each_candidate(candidates, [&](Mask lanes, Int shapes) GLINT_INLINED {
    Kind::template try_candidates<kGoal>(
        search, lanes, [&](std::size_t row) GLINT_INLINED { return rows.pick(row, shapes); });
  });
}

/// For a wall or a lone sphere, which most of a packet hits or none of it.
template <Goal kGoal, typename Kind>
HWY_INLINE void try_one_by_one(SearchState& search, Mask lanes, const Rows& rows) {
  for (std::size_t i = 0; i < rows.count; ++i) {
    const auto shape = [&](std::size_t row) GLINT_INLINED { return rows.broadcast(row, i); };
    const Mask candidates = lanes & Kind::may_hit(search, shape, std::identity());
    if (any(candidates)) Kind::template try_candidates<kGoal>(search, candidates, shape);
  }
}

template <Goal kGoal, typename Kind>
HWY_INLINE void try_rows(SearchState& search, Mask lanes, const Leaf& leaf) {
  const Rows rows = Kind::of(*search.geometry, leaf.first, leaf.count);
  if (leaf.count <= 2) return try_one_by_one<kGoal, Kind>(search, lanes, rows);
  std::uint32_t among = lowest_bits(leaf.count);
  if constexpr (std::is_same_v<Kind, TriangleRows>) {
    constexpr std::size_t kFewestStepsToCull = 7;
    if (kLanes > 1 &&
        std::min<std::size_t>(steps_ray_by_ray(lanes, leaf.count), leaf.count) >= kFewestStepsToCull)
      among = triangles_near(search, lanes, leaf.bounds, rows);
  }
  const Int candidates = find_candidates(rows, among, lanes,
                                         [&](const auto& shape, const auto& ray)
                                             GLINT_INLINED { return Kind::may_hit(search, shape, ray); });
  try_all_candidates<kGoal, Kind>(search, rows, candidates);
}

HWY_INLINE void count_tests(SearchState& search, Mask lanes, const Leaf& leaf) {
  if (HWY_LIKELY(search.tests == nullptr)) return;
  store(*search.tests, search.at, lanes, load(*search.tests, search.at) + static_cast<float>(leaf.count));
}

template <Goal kGoal>
HWY_INLINE void try_leaf(SearchState& search, Mask lanes, const Leaf& leaf) {
  count_tests(search, lanes, leaf);
  if (leaf.kind == kTriangleKind) return try_rows<kGoal, TriangleRows>(search, lanes, leaf);
  if (leaf.kind == kPlainSphereKind) return try_rows<kGoal, SphereRows>(search, lanes, leaf);
  if (leaf.kind == kPlainConeKind) return try_rows<kGoal, ConeRows>(search, lanes, leaf);
  try_other_shape<kGoal>(search, lanes, leaf.kind, leaf.first);
}

/// Most are planes, and nearly every ray tries them.
template <Goal kGoal>
HWY_INLINE void try_all_unbounded(SearchState& search) {
  const Mask lanes = search.t_max > 0;
  for (const Leaf& leaf : search.geometry->unbounded) {
    count_tests(search, lanes, leaf);
    if (leaf.kind == Shapes::kind_of<Plane>()) {
      try_shape<kGoal>(search, lanes, search.geometry->scene->shapes.of<Plane>(), leaf.first);
    } else {
      try_other_shape<kGoal>(search, lanes, leaf.kind, leaf.first);
    }
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
