/// @file
/// Rays to a small area light are only nearly a pencil. They share its walk, and try the leaves in packets.
#pragma once

#include "kernels/packet/pencils/walk.h"
#include "kernels/packet/search/search.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The leaves that each block's rays may meet.
class SharedWalk {
 public:
  /// A light that looks larger than this, in radians from its middle, has too much in front of it.
  static constexpr float kWidestLight = 0.15F;

  /// Leaves out the blocks that have a ray outside the pencil, or more leaves than a list holds.
  HWY_NOINLINE void run(const Geometry& geometry, const Leader& leader, const Segments& segments, RaySet rays,
                        Spread spread) {
    Pencil pencil(leader, segments, rays, kWidestLight, spread);
    rays.remove(pencil.rays);
    pencil.live &= ~rays.blocks();
    if (pencil.live == 0) return;
    Lister lister{pencil, lists_};
    walk<Goal::kAny>(geometry, pencil, *geometry.root, pencil.live, lister);
    listed_ = pencil.live;
  }

  /// Null for a packet that was left out.
  [[nodiscard]] const Shortlist<LeafGroup>* leaves_for(std::size_t at) const {
    return (listed_ >> at / kBlockSize & 1U) != 0 ? &lists_[at / kBlockSize] : nullptr;
  }

 private:
  using Lists = std::array<Shortlist<LeafGroup>, kBlocks>;

  struct Lister {
    Pencil& pencil;
    Lists& lists;

    HWY_INLINE void visit(const LeafVisit& leaf) const {
      for (BlockSet rest = leaf.meeting.blocks; rest != 0; rest &= rest - 1) {
        const int block = std::countr_zero(rest);
        if (!lists[block].add_box(leaf.group, leaf.index)) pencil.live &= ~(1U << block);
      }
    }
  };

  Lists lists_;
  BlockSet listed_ = 0;
};

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
