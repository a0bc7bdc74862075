/// @file
/// Rays to an area light are only nearly a pencil. They share one walk, as a beam for each block, and then
/// try the leaves that it has found in packets.
#pragma once

#include "kernels/packet/pencils/blocks.h"
#include "kernels/packet/search/search.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The leaves that each block's rays may meet.
class SharedWalk {
 public:
  /// Each of the blocks has a beam, and `whole` holds them all.
  HWY_NOINLINE void run(const Geometry& geometry, const Beam& whole, BlockSet blocks,
                        const std::array<Beam, kBlocks>& beams) {
    whole_ = settle(whole);
    for (SettledBeam& packet : beams_) packet = whole_;
    for (BlockSet rest = blocks; rest != 0; rest &= rest - 1) {
      const std::size_t block = std::countr_zero(rest);
      SettledBeam& packet = beams_[block / kLanes];
      const SettledBeam own = settle(beams[block]);
      const Mask lane = mask_of(1U << block % kLanes);
      packet = {select(lane, own.origin_low, packet.origin_low),
                select(lane, own.origin_high, packet.origin_high), select(lane, own.rising, packet.rising),
                select(lane, own.falling, packet.falling), select(lane, own.length, packet.length)};
    }
    listed_ = blocks;
    walk(geometry, *geometry.root, blocks);
  }

  /// Null for a packet that has too many to list.
  [[nodiscard]] const Shortlist<LeafGroup>* leaves_for(std::size_t at) const {
    return (listed_ >> at / kBlockSize & 1U) != 0 ? &lists_[at / kBlockSize] : nullptr;
  }

 private:
  HWY_NOINLINE void walk(const Geometry& geometry, const LeafGroup& group, BlockSet blocks) {
    for (std::uint32_t rest = boxes_in(whole_, group.boxes); rest != 0 && (blocks & listed_) != 0;
         rest &= rest - 1) {
      const int i = std::countr_zero(rest);
      const Bounds box = group.boxes[i];
      BlockSet meeting = 0;
      for (std::size_t first = 0; first < kBlocks; first += kLanes)
        meeting |= bits(meets(beams_[first / kLanes], splat(box.lower), splat(box.upper))) << first;
      meeting &= blocks & listed_;
      if (const LeafGroup* child = geometry.child(group, i)) {
        if (meeting != 0) walk(geometry, *child, meeting);
        continue;
      }
      for (; meeting != 0; meeting &= meeting - 1) {
        const int block = std::countr_zero(meeting);
        if (!lists_[block].add_box(group, i)) listed_ &= ~(1U << block);
      }
    }
  }

  SettledBeam whole_;
  std::array<SettledBeam, kBlocks / kLanes> beams_;  ///< A block's in each lane.
  std::array<Shortlist<LeafGroup>, kBlocks> lists_;
  BlockSet listed_ = 0;
};

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
