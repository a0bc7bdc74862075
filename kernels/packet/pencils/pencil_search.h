/// @file
/// Searching with a pencil: it names each ray's candidates in a leaf, and the usual tests try those.
#pragma once

#include "kernels/packet/pencils/spheres.h"
#include "kernels/packet/pencils/triangles.h"
#include "kernels/packet/pencils/walk.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

template <Goal kGoal>
class PencilSearch {
 public:
  HWY_INLINE PencilSearch(SearchState& state, const Segments& segments, Pencil& pencil)
      : state_(state), segments_(segments), pencil_(pencil) {
    for (std::size_t at = 0; at < kBatchSize; at += kLanes) store(candidates_, at, splat(0));
  }

  HWY_INLINE void run() {
    const Geometry& geometry = *state_.geometry;
    walk<kGoal>(geometry, pencil_, *geometry.root, pencil_.live, {}, *this);
  }

  HWY_INLINE void visit(const LeafVisit& leaf) {
    if (HWY_UNLIKELY(state_.tests != nullptr)) count_leaf(leaf);
    switch (leaf.group.kinds[leaf.index]) {
      case kTriangleKind: return try_triangles(leaf);
      case kPlainSphereKind: return try_round<SphereRows>(leaf);
      case kPlainConeKind: return try_round<ConeRows>(leaf);
      default: return try_lone_shape(leaf);
    }
  }

 private:
  /// In candidates_: only the exact test can tell whether the ray is inside one of them.
  static constexpr std::int32_t kDoubtful = 1 << kFanOut;

  HWY_NOINLINE void count_leaf(const LeafVisit& leaf) {
    for_each_packet(leaf.meeting.blocks, [&](std::size_t /*block*/, std::size_t at) GLINT_INLINED {
      state_.at = at;
      count_tests(state_, overlap(pencil_.points(at), leaf.footprint()), leaf.group[leaf.index]);
    });
  }

  template <typename Kind>
  HWY_INLINE Rows rows_of(const LeafVisit& leaf) const {
    return Kind::of(*state_.geometry, leaf.group.firsts[leaf.index], leaf.group.counts[leaf.index]);
  }

  /// Returns the block's bit if there are any lanes.
  HWY_INLINE BlockSet propose(std::size_t block, std::size_t at, Mask lanes, Int candidate) {
    const Int known = load(candidates_, at);
    store(candidates_, at, select(lanes, hn::Or(known, candidate), known));
    return static_cast<BlockSet>(any(lanes)) << block;
  }

  /// With the leaf's shapes in the lanes. `candidates_of(slot)` gives one ray's.
  template <typename CandidatesOf>
  HWY_INLINE BlockSet propose_ray_by_ray(const RayList& rays, const CandidatesOf& candidates_of) {
    BlockSet promising = 0;
    for (const std::size_t slot : rays.slots()) {
      const std::uint32_t found = candidates_of(slot);
      candidates_[slot] = static_cast<std::int32_t>(found);
      promising |= static_cast<BlockSet>(found != 0) << slot / kBlockSize;
    }
    return promising;
  }

  HWY_INLINE Ray one_ray(std::size_t slot) const {
    return {splat(segments_.origin[slot]), splat(segments_.direction[slot])};
  }

  HWY_INLINE std::uint32_t triangles_of_ray(const ProjectedTriangles& triangles, const Rows& rows,
                                            std::size_t slot) const {
    std::uint32_t found = 0;
    std::uint32_t doubtful = 0;
    for (std::size_t first = 0; first < rows.tested(); first += kLanes) {
      const ProjectedTriangle packet = triangles.packet(first);
      const Float inset = packet.inset(splat(pencil_.u[slot]), splat(pencil_.v[slot]));
      found |= bits((inset >= 0) & packet.lies_along<kGoal>(one_ray(slot), splat(segments_.t_max[slot])))
               << first;
      doubtful |= bits(inset < ProjectedTriangle::kDoubtfulInset) << first;
    }
    found &= triangles.met();
    return (found & doubtful) != 0 ? found | kDoubtful : found;
  }

  HWY_INLINE BlockSet propose_triangle(const ProjectedTriangles& triangles, int i, BlockSet blocks) {
    blocks = triangles.blocks_reached(i, pencil_, blocks);
    if (blocks == 0) return 0;
    const ProjectedTriangle triangle = triangles.one(i);
    BlockSet promising = 0;
    for_each_packet(blocks, [&](std::size_t block, std::size_t at) GLINT_INLINED {
      const Float inset = triangle.inset(load(pencil_.u, at), load(pencil_.v, at));
      promising |= propose(
          block, at, (inset >= 0) & triangle.lies_along<kGoal>(segments_.ray(at), load(segments_.t_max, at)),
          select(inset < ProjectedTriangle::kDoubtfulInset, splat(1 << i | kDoubtful), splat(1 << i)));
    });
    return promising;
  }

  /// For a floor or a wall, where no ray has several candidates to gather.
  HWY_NOINLINE void try_one_triangle(const ProjectedTriangles& triangles, const Rows& rows, int i,
                                     BlockSet blocks) {
    const auto shape = [&](std::size_t row) GLINT_INLINED { return rows.broadcast(row, i); };
    const ProjectedTriangle triangle = triangles.one(i);
    Vector normal = triangles.area_normal(splat(i));
    const Float magnitude = plane_magnitude(read_corners(shape), normal);
    try_blocks(triangles.blocks_reached(i, pencil_, blocks), [&](std::size_t at) GLINT_INLINED {
      const Float inset = triangle.inset(load(pencil_.u, at), load(pencil_.v, at));
      Mask lanes = inset >= 0;
      if constexpr (kGoal == Goal::kAny)
        lanes = lanes & triangle.lies_along<kGoal>(segments_.ray(at), load(segments_.t_max, at));
      if (none(lanes)) return false;
      begin_packet(state_, segments_, at);
      if (any(lanes & (inset < ProjectedTriangle::kDoubtfulInset)) || wants_corner_weights()) {
        state_.projection = project_along(state_.ray.origin, state_.ray.direction);
        lanes = lanes & TriangleRows::may_hit(state_, shape, std::identity());
      }
      TriangleRows::try_planes<kGoal>(state_, lanes, shape, normal, magnitude);
      return true;
    });
  }

  [[nodiscard]] HWY_INLINE bool wants_corner_weights() const {
    return kGoal == Goal::kNearest && state_.geometry->needs.corner_weights;
  }

  /// For rays that are too few to repay the edge functions.
  HWY_NOINLINE void try_unprojected(const Rows& rows, const RayList& rays) {
    const BlockSet promising = propose_ray_by_ray(rays, [&](std::size_t slot) GLINT_INLINED {
      Ray ray = one_ray(slot);
      const Projection projection = project_along(ray.origin, ray.direction);
      return candidates_among(rows, [&](const auto& shape) GLINT_INLINED {
        return is_inside(corner_weights(projection, read_corners(shape)));
      });
    });
    try_candidates(promising, [&](Int candidates) GLINT_INLINED {
      if (wants_corner_weights()) state_.projection = project_along(state_.ray.origin, state_.ray.direction);
      try_all_candidates<kGoal, TriangleRows>(state_, rows, candidates);
    });
  }

  HWY_NOINLINE void try_triangles(const LeafVisit& leaf) {
    const Rows rows = rows_of<TriangleRows>(leaf);
    constexpr std::size_t kFewestToProjectFor = 9;
    const RayList sparse = leaf.sparse_rays(pencil_);
    if (leaf.meeting.sparse == leaf.meeting.blocks && sparse.slots().size() < kFewestToProjectFor)
      return try_unprojected(rows, sparse);
    const ProjectedTriangles triangles(pencil_, rows, leaf.slack(pencil_));
    constexpr int kFewTriangles = 2;
    if (std::popcount(triangles.met()) <= kFewTriangles) {
      for (std::uint32_t rest = triangles.met(); rest != 0; rest &= rest - 1)
        try_one_triangle(triangles, rows, std::countr_zero(rest), leaf.meeting.blocks);
      return;
    }
    BlockSet promising = propose_ray_by_ray(
        sparse, [&](std::size_t slot) GLINT_INLINED { return triangles_of_ray(triangles, rows, slot); });
    if (const BlockSet dense = leaf.meeting.blocks & ~leaf.meeting.sparse) {
      for (std::uint32_t rest = triangles.met(); rest != 0; rest &= rest - 1)
        promising |= propose_triangle(triangles, std::countr_zero(rest), dense);
    }
    if (promising == 0) return;

    Sixteen magnitudes;
    for (std::size_t first = 0; kGoal == Goal::kNearest && first < rows.count; first += kLanes) {
      store(
          magnitudes, first,
          plane_magnitude(read_corners([&](std::size_t row) GLINT_INLINED { return rows.load(row, first); }),
                          triangles.area_normal(counting_from(first))));
    }
    try_candidates(promising, [&](Int candidates) GLINT_INLINED {
      const bool is_doubtful = any(greater(candidates, kDoubtful - 1));
      if (is_doubtful || wants_corner_weights())
        state_.projection = project_along(state_.ray.origin, state_.ray.direction);
      for_each_candidate(
          hn::And(candidates, splat(kDoubtful - 1)), [&](Mask lanes, Int shapes) GLINT_INLINED {
            const auto shape = [&](std::size_t row) GLINT_INLINED { return rows.pick(row, shapes); };
            if (is_doubtful) lanes = lanes & TriangleRows::may_hit(state_, shape, std::identity());
            TriangleRows::try_planes<kGoal>(
                state_, lanes, shape, triangles.area_normal(shapes),
                kGoal == Goal::kNearest ? pick_of_16(magnitudes.data(), shapes) : splat(0.0F));
          });
    });
  }

  template <typename Kind>
  HWY_NOINLINE void try_round(const LeafVisit& leaf) {
    const Rows rows = rows_of<Kind>(leaf);
    BlockSet promising = propose_ray_by_ray(leaf.sparse_rays(pencil_), [&](std::size_t slot) GLINT_INLINED {
      return candidates_among(
          rows, [&](const auto& shape) GLINT_INLINED { return Kind::may_hit(shape, one_ray(slot)); });
    });
    if (const BlockSet dense = leaf.meeting.blocks & ~leaf.meeting.sparse) {
      const ProjectedSpheres<Kind> spheres(pencil_, rows, leaf.slack(pencil_));
      for (std::uint32_t rest = spheres.met; rest != 0; rest &= rest - 1) {
        const int i = std::countr_zero(rest);
        const Footprint footprint = spheres.footprints.one(i);
        const auto shape = [&](std::size_t row) GLINT_INLINED { return rows.broadcast(row, i); };
        for_each_packet(dense & pencil_.blocks.overlapping(footprint), [&](std::size_t block,
                                                                           std::size_t at) GLINT_INLINED {
          promising |= propose(block, at,
                               pencil_.rays[at] & (load(pencil_.far, at) >= footprint.lower.z) &
                                   Kind::may_hit(shape, segments_.ray(at)),
                               splat(1 << i));
        });
      }
    }
    try_candidates(promising, [&](Int candidates) GLINT_INLINED {
      try_all_candidates<kGoal, Kind>(state_, rows, candidates);
    });
  }

  HWY_NOINLINE void try_lone_shape(const LeafVisit& visit) {
    const Leaf leaf = visit.group[visit.index];
    for_each_packet(visit.meeting.blocks & ~has_slopes_,
                    [&](std::size_t /*block*/, std::size_t at)
                        GLINT_INLINED { store(slopes_, at, reciprocal(load(segments_.direction, at))); });
    has_slopes_ |= visit.meeting.blocks;
    try_blocks(visit.meeting.blocks, [&](std::size_t at) GLINT_INLINED {
      Vector slope = load(slopes_, at);
      const Mask lanes = pencil_.rays[at] & passes_through(splat(leaf.bounds.lower), splat(leaf.bounds.upper),
                                                           {slope, -load(segments_.origin, at) * slope},
                                                           load(segments_.t_max, at));
      if (none(lanes)) return false;
      begin_packet(state_, segments_, at);
      try_other_shape<kGoal>(state_, lanes, leaf.kind, leaf.first);
      return true;
    });
  }

  /// Calls `try_packet(candidates)` for each packet of the blocks that has any, and clears them.
  template <typename TryPacket>
  HWY_INLINE void try_candidates(BlockSet blocks, const TryPacket& try_packet) {
    try_blocks(blocks, [&](std::size_t at) GLINT_INLINED {
      const Int candidates = load(candidates_, at);
      if (kLanes < kBlockSize && none(greater(candidates, 0))) return false;
      store(candidates_, at, splat(0));
      begin_packet(state_, segments_, at);
      try_packet(candidates);
      return true;
    });
  }

  /// `try_packet(at)` says whether it has called begin_packet() and tried any shape.
  template <typename TryPacket>
  HWY_INLINE void try_blocks(BlockSet blocks, const TryPacket& try_packet) {
    for (; blocks != 0; blocks &= blocks - 1) {
      const std::size_t block = std::countr_zero(blocks);
      Mask are_shorter = no_lanes();
      for (std::size_t at = block * kBlockSize; at < (block + 1) * kBlockSize; at += kLanes) {
        if (!try_packet(at)) continue;
        are_shorter = are_shorter | (state_.t_max < load(segments_.t_max, at));
        store(segments_.t_max, at, state_.t_max);
        if constexpr (kGoal == Goal::kAny) pencil_.finish(at, state_.t_max < 0);
      }
      if (kGoal == Goal::kNearest && any(are_shorter)) pencil_.shorten(segments_, block);
    }
  }

  Column<std::int32_t> candidates_;  ///< For each ray, a bit for each shape of the leaf at hand.
  VectorColumn slopes_;              ///< As in SlabRay, for those blocks that have met a lone shape.
  BlockSet has_slopes_ = 0;
  SearchState& state_;
  const Segments segments_;
  Pencil& pencil_;
};

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
