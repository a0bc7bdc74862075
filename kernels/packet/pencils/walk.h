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
      Vector lower = corner(boxes.lower, boxes.upper);
      Vector upper = corner(boxes.upper, boxes.lower);
      const Slack slack = pencil.slack_at(pencil.rounding_at(sum(max(-lower, upper))), upper.z);
      const Float near = lower.z - slack.rounding;
      const Float far = upper.z + slack.rounding;
      const auto sheared = [&](Float low, Float high, float slope) GLINT_INLINED {
        return std::pair{low - max(near * slope, far * slope) - slack.sideways,
                         high - min(near * slope, far * slope) + slack.sideways};
      };
      auto [left, right] = sheared(lower.x, upper.x, map.slope_x);
      auto [down, up] = sheared(lower.y, upper.y, map.slope_y);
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
  BlockSet sparse;  ///< Those of them whose rays lie far apart for its size, and are tested one by one.
};

HWY_INLINE Meeting meeting_with(const Pencil& pencil, BlockSet blocks, const Footprint& footprint) {
  blocks &= pencil.live & pencil.blocks.overlapping(footprint);
  if (blocks == 0) return {};
  // What is only a few blocks wide has shapes that may well lie between their rays.
  constexpr float kSparseWidth = 0.25F;
  const Float width = (footprint.upper.x - footprint.lower.x) + (footprint.upper.y - footprint.lower.y);
  return {blocks, blocks & pencil.wider_than(width * kSparseWidth)};
}

/// The rays of some blocks that are within a footprint, by their slots.
class RayList {
 public:
  HWY_INLINE RayList() {}  // NOLINT(modernize-use-equals-default): braces would then clear every slot.

  HWY_INLINE RayList(const Pencil& pencil, BlockSet blocks, const Footprint& footprint) {
    for_each_packet(blocks, [&](std::size_t /*block*/, std::size_t at) GLINT_INLINED {
      const Mask lanes = overlap(pencil.points(at), footprint);
      pack(slots_, size_, lanes, counting_from(at));
      size_ += count(lanes);
    });
  }

  [[nodiscard]] std::span<const std::int32_t> slots() const { return {slots_.data(), size_}; }

 private:
  Column<std::int32_t> slots_;
  std::size_t size_ = 0;
};

/// For each of a group's boxes, the blocks that have one of the listed rays in it.
struct alignas(64) BlocksOfBoxes : std::array<std::int32_t, kFanOut> {
  std::uint32_t met = 0;  ///< A bit for each box that has any.

  HWY_INLINE BlocksOfBoxes(const Pencil& pencil, const RayList& rays, const Footprints& boxes) {
    for (std::size_t first = 0; first < kFanOut; first += kLanes) {
      const Footprint packet = boxes.packet(first);
      Int blocks = splat(0);
      for (const std::size_t slot : rays.slots())
        blocks = select(overlap(pencil.point(slot), packet), hn::Or(blocks, splat(1 << slot / kBlockSize)),
                        blocks);
      hn::Store(blocks, kInts, data() + first);
      met |= bits(greater(blocks, 0)) << first;
    }
  }
};

/// One leaf of a group, and the blocks that come to it.
struct LeafVisit {
  const LeafGroup& group;
  const ProjectedBoxes& boxes;
  int index;
  Meeting meeting;

  HWY_INLINE Footprint footprint() const { return boxes.footprints.one(index); }
  HWY_INLINE RayList sparse_rays(const Pencil& pencil) const { return {pencil, meeting.sparse, footprint()}; }
  HWY_INLINE Slack slack(const Pencil& pencil) const {
    return pencil.slack_at(splat(boxes.roundings[index]), footprint().upper.z);
  }
};

/// Calls `visitor.visit(LeafVisit)` for each leaf that some of the rays may meet: those of the `dense`
/// blocks, and the `sparse` ones. It may shorten the pencil's rays, or finish them.
template <Goal kGoal, typename Visitor>
HWY_NOINLINE void walk(const Geometry& geometry, const Pencil& pencil, const LeafGroup& group, BlockSet dense,
                       const RayList& sparse, Visitor& visitor) {
  const ProjectedBoxes boxes(pencil, group.boxes);
  if (boxes.met == 0) return;
  const BlocksOfBoxes sparse_blocks(pencil, sparse, boxes.footprints);
  const std::uint32_t met = dense != 0 ? boxes.met : boxes.met & sparse_blocks.met;
  prefetch_leaves(geometry, group, met);
  const auto enter = [&](int i) GLINT_INLINED {
    const Footprint footprint = boxes.footprints.one(i);
    Meeting meeting = dense != 0 ? meeting_with(pencil, dense, footprint) : Meeting{};
    meeting.sparse |= sparse_blocks[i] & pencil.live;
    meeting.blocks |= meeting.sparse;
    if (meeting.blocks == 0) return;
    const LeafGroup* child = geometry.child(group, i);
    if (child == nullptr) return visitor.visit({group, boxes, i, meeting});
    const RayList few(pencil, meeting.sparse, footprint);
    if (meeting.blocks != meeting.sparse || !few.slots().empty())
      walk<kGoal>(geometry, pencil, *child, meeting.blocks & ~meeting.sparse, few, visitor);
  };
  if constexpr (kGoal == Goal::kAny) {
    for (std::uint32_t rest = met; rest != 0; rest &= rest - 1) enter(std::countr_zero(rest));
  } else {
    NearestFirst order(met, [&](std::size_t first) GLINT_INLINED {
      return max(load(boxes.footprints.lower[2], first) - pencil.whole.lower.z, splat(0.0F));
    });
    for (std::uint32_t rest = met; rest != 0; rest &= rest - 1) enter(order.take());
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
