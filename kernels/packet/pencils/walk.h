/// @file
/// One walk through the groups for all the rays of a pencil.
#pragma once

#include "kernels/packet/pencils/pencil.h"
#include "kernels/packet/search/group.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// A group's boxes, as a pencil sees them.
struct ProjectedBoxes {
  Footprints footprints;
  Sixteen roundings;      ///< See Slack.
  std::uint32_t met = 0;  ///< A bit for each box that overlaps the pencil as a whole.

  HWY_INLINE ProjectedBoxes(const Pencil& pencil, const BoxGroup& boxes) {
    const Perspective& map = pencil.perspective;
    for (std::size_t first = 0; first < (2 * kLanes >= kFanOut ? kFanOut : boxes.count); first += kLanes) {
      const auto corner = [&](const auto& own, const auto& opposite) GLINT_INLINED {
        const int z = map.axes[2];
        return Vector{hn::Load(kFloats, &own[map.axes[0]][first]),
                      hn::Load(kFloats, &own[map.axes[1]][first]),
                      hn::Load(kFloats, &(map.z_sign > 0 ? own : opposite)[z][first]) * map.z_sign} -
               splat(map.base);
      };
      const Vector lower = corner(boxes.lower, boxes.upper);
      const Vector upper = corner(boxes.upper, boxes.lower);
      const Slack slack = pencil.slack_at(pencil.rounding_at(sum(max(-lower, upper))), upper.z);
      const Float near = lower.z - slack.rounding;
      const Float far = upper.z + slack.rounding;
      const auto sheared = [&](Float low, Float high, float slope) GLINT_INLINED {
        return std::pair{low - max(near * slope, far * slope) - slack.sideways,
                         high - min(near * slope, far * slope) + slack.sideways};
      };
      const auto [left, right] = sheared(lower.x, upper.x, map.slope_x);
      const auto [down, up] = sheared(lower.y, upper.y, map.slope_y);
      const Footprint footprint = footprint_of(map, {left, down, near}, {right, up, far});
      footprints.set(first, footprint);
      store(roundings, first, slack.rounding);
      met |= bits(overlap(footprint, splat(pencil.whole)) & overlap({lower, upper}, splat(pencil.swept)))
             << first;
    }
    met &= lowest_bits(boxes.count);
  }
};

/// The blocks whose rays may meet something.
struct Meeting {
  BlockSet blocks;
  BlockSet sparse;  ///< Those of them in which only a few rays do.
};

HWY_INLINE Meeting meeting_with(const Pencil& pencil, BlockSet blocks, const Footprint& footprint) {
  constexpr int kMostInSparseBlock = 7;
  blocks &= pencil.live & pencil.blocks.overlapping(footprint);
  if (blocks == 0) return {};
  // What is not much larger than a block may well lie between its rays.
  const Float width = (footprint.upper.x - footprint.lower.x) + (footprint.upper.y - footprint.lower.y);
  const BlockSet wider = pencil.wider_than(width * 0.5F);
  Meeting meeting{blocks & ~wider, 0};
  for (BlockSet rest = blocks & wider; rest != 0; rest &= rest - 1) {
    const int block = std::countr_zero(rest);
    const int rays = std::popcount(pencil.rays_within(footprint, block));
    meeting.blocks |= static_cast<BlockSet>(rays > 0) << block;
    meeting.sparse |= static_cast<BlockSet>(rays <= kMostInSparseBlock) << block;
  }
  meeting.sparse &= meeting.blocks;
  return meeting;
}

/// One leaf of a group, and the blocks that come to it.
struct LeafVisit {
  const LeafGroup& group;
  const ProjectedBoxes& boxes;
  int index;
  Meeting meeting;

  HWY_INLINE Footprint footprint() const { return boxes.footprints.one(index); }
  HWY_INLINE Slack slack(const Pencil& pencil) const {
    return pencil.slack_at(splat(boxes.roundings[index]), footprint().upper.z);
  }
};

/// Calls `visitor.visit(LeafVisit)` for each leaf that some blocks may meet. It may shorten the
/// pencil's rays, or finish them.
template <Goal kGoal, typename Visitor>
HWY_NOINLINE void walk(const Geometry& geometry, const Pencil& pencil, const LeafGroup& group,
                       BlockSet blocks, Visitor& visitor) {
  const ProjectedBoxes boxes(pencil, group.boxes);
  if (boxes.met == 0) return;
  prefetch_leaves(geometry, group, boxes.met);
  const auto enter = [&](int i) GLINT_INLINED {
    const Meeting meeting = meeting_with(pencil, blocks, boxes.footprints.one(i));
    if (meeting.blocks == 0) return;
    if (const LeafGroup* child = geometry.child(group, i))
      return walk<kGoal>(geometry, pencil, *child, meeting.blocks, visitor);
    visitor.visit({group, boxes, i, meeting});
  };
  if constexpr (kGoal == Goal::kAny) {
    for (std::uint32_t rest = boxes.met; rest != 0; rest &= rest - 1) enter(std::countr_zero(rest));
  } else {
    NearestFirst order(boxes.met, [&](std::size_t first) GLINT_INLINED {
      return max(load(boxes.footprints.lower[2], first) - pencil.whole.lower.z, splat(0.0F));
    });
    for (std::uint32_t rest = boxes.met; rest != 0; rest &= rest - 1) enter(order.take());
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
