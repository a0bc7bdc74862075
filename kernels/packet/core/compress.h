/// @file
/// Moving some of a packet's lanes to its front.
#pragma once

#include "kernels/packet/core/simd.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

#if HWY_TARGET == HWY_AVX3 || HWY_TARGET == HWY_SCALAR

HWY_INLINE Float compress(Float value, Mask lanes) { return hn::Compress(value, lanes); }

#else

/// For each mask, the lanes that it has. Highway 1.0 keeps such a table in a local, which GCC copies to the
/// stack on every call.
constexpr auto kLanesOfMask = [] {
  std::array<std::array<std::uint8_t, kLanes>, std::size_t{1} << kLanes> table{};
  for (std::uint32_t mask = 0; mask < table.size(); ++mask) {
    for (std::uint32_t rest = mask, slot = 0; rest != 0; rest &= rest - 1)
      table[mask][slot++] = static_cast<std::uint8_t>(std::countr_zero(rest));
  }
  return table;
}();

/// The lanes after them hold anything.
HWY_INLINE Float compress(Float value, Mask lanes) {
  const Int order =
      hn::PromoteTo(kInts, hn::LoadU(hn::Rebind<std::uint8_t, FloatTag>(), kLanesOfMask[bits(lanes)].data()));
  return hn::TableLookupLanes(value, hn::IndicesFromVec(kFloats, order));
}

#endif

HWY_INLINE Int compress(Int value, Mask lanes) {
  return hn::BitCast(kInts, compress(hn::BitCast(kFloats, value), lanes));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
