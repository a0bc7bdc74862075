/// @file
/// A batch as 16 blocks of 16 rays, whatever the width of a packet. A block is what a pencil culls, and one
/// bit of a `BlockSet`.
#pragma once

#include "kernels/packet/core/columns.h"
#include "kernels/packet/search/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

constexpr std::size_t kBlockSize = std::size_t{kBlockSide} * kBlockSide;
constexpr std::size_t kBlocks = kBatchSize / kBlockSize;
static_assert(kBlocks == kFanOut && kBlockSize % kLanes == 0);

using BlockSet = std::uint32_t;

/// Calls `visit(block, at)` for each packet of the blocks.
template <typename Visit>
HWY_INLINE void for_each_packet(BlockSet blocks, const Visit& visit) {
  for (; blocks != 0; blocks &= blocks - 1) {
    const std::size_t block = std::countr_zero(blocks);
    for (std::size_t lane = 0; lane < kBlockSize; lane += kLanes) visit(block, block * kBlockSize + lane);
  }
}

/// Some of a batch's rays.
class RaySet {
 public:
  HWY_INLINE Mask operator[](std::size_t at) const {
    return mask_of(of_block(at / kBlockSize) >> at % kBlockSize);
  }
  HWY_INLINE std::uint32_t of_block(std::size_t block) const { return rays_[block]; }

  HWY_INLINE void add(std::size_t at, Mask lanes) {
    rays_[at / kBlockSize] |= bits(lanes) << at % kBlockSize;
  }
  HWY_INLINE void remove(std::size_t at, Mask lanes) {
    rays_[at / kBlockSize] &= ~(bits(lanes) << at % kBlockSize);
  }
  HWY_INLINE void remove(const RaySet& others) {
    for (std::size_t block = 0; block < kBlocks; ++block) rays_[block] &= ~others.rays_[block];
  }

  HWY_INLINE std::size_t size() const {
    std::size_t total = 0;
    for (const std::uint64_t word : std::bit_cast<std::array<std::uint64_t, kBatchSize / 64>>(rays_))
      total += std::popcount(word);
    return total;
  }

  /// The slot of the first ray, of which there must be one.
  HWY_INLINE std::size_t first() const {
    assert(blocks() != 0);
    const std::size_t block = std::countr_zero(blocks());
    return block * kBlockSize + std::countr_zero(of_block(block));
  }

  /// Those that have any of the rays.
  HWY_INLINE BlockSet blocks() const {
    const hn::Rebind<std::uint16_t, FloatTag> shorts;
    BlockSet found = 0;
    for (std::size_t first = 0; first < kBlocks; first += kLanes)
      found |= bits(greater(hn::PromoteTo(kInts, hn::LoadU(shorts, &rays_[first])), 0)) << first;
    return found;
  }

 private:
  std::array<std::uint16_t, kBlocks> rays_{};
};

/// A value for each block of a batch, each box of a group or each shape of a leaf.
struct alignas(64) Sixteen : std::array<float, kFanOut> {};

HWY_INLINE Float load(const Sixteen& values, std::size_t first) { return hn::Load(kFloats, &values[first]); }
HWY_INLINE void store(Sixteen& values, std::size_t first, Float packet) {
  hn::Store(packet, kFloats, &values[first]);
}

/// Folds each of `kCount` blocks from `first` on into its share of a packet's lanes. Folding neighbours
/// together takes a third of the steps that folding each on its own would.
template <std::size_t kCount, typename Read, typename Fold>
HWY_INLINE Float fold_blocks(std::size_t first, const Read& read, const Fold& fold) {
  if constexpr (kCount == 1) {
    Float folded = read(first * kBlockSize);
    for (std::size_t lane = kLanes; lane < kBlockSize; lane += kLanes)
      folded = fold(folded, read(first * kBlockSize + lane));
    return folded;
  } else {
    const Float low = fold_blocks<kCount / 2>(first, read, fold);
    const Float high = fold_blocks<kCount / 2>(first + kCount / 2, read, fold);
#if HWY_TARGET == HWY_SCALAR
    return fold(low, high);
#else
    return fold(hn::ConcatEven(kFloats, high, low), hn::ConcatOdd(kFloats, high, low));
#endif
  }
}

/// The least of each block's values. `read(at)` gives a packet of them.
template <typename Read>
HWY_INLINE void least_of_blocks(const Read& read, Sixteen& least) {
  for (std::size_t first = 0; first < kBlocks; first += kLanes)
    store(least, first,
          fold_blocks<kLanes>(first, read, [](Float a, Float b) GLINT_INLINED { return min(a, b); }));
}

template <typename Read>
HWY_INLINE void most_of_blocks(const Read& read, Sixteen& most) {
  for (std::size_t first = 0; first < kBlocks; first += kLanes)
    store(most, first,
          fold_blocks<kLanes>(first, read, [](Float a, Float b) GLINT_INLINED { return max(a, b); }));
}

HWY_INLINE float least_of(Float packet) { return hn::GetLane(hn::MinOfLanes(kFloats, packet)); }
HWY_INLINE float sum_of(Float packet) { return hn::GetLane(hn::SumOfLanes(kFloats, packet)); }
HWY_INLINE float most_of(Float packet) { return hn::GetLane(hn::MaxOfLanes(kFloats, packet)); }

HWY_INLINE float least_of(const Sixteen& values) {
  Float least = load(values, 0);
  for (std::size_t first = kLanes; first < kFanOut; first += kLanes) least = min(least, load(values, first));
  return least_of(least);
}

HWY_INLINE float most_of(const Sixteen& values) {
  Float most = load(values, 0);
  for (std::size_t first = kLanes; first < kFanOut; first += kLanes) most = max(most, load(values, first));
  return most_of(most);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
