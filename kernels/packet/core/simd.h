/// @file
/// Packets of numbers and truth values, with operators, over Highway.
#pragma once

#include <hwy/highway.h>

#include <hwy/contrib/math/math-inl.h>

#include <bit>
#include <cassert>
#include <concepts>
#include <cstdint>
#include <cstring>
#include <numbers>

#include "kernels/batch.h"

/// For a lambda. Left to itself, the compiler would call a large one, and pass its packets through memory.
#define GLINT_INLINED HWY_ATTR __attribute__((always_inline))

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using FloatTag = hn::CappedTag<float, kWidestPacket>;
using IntTag = hn::RebindToSigned<FloatTag>;
/// On NEON `Float{}` is not zero, and nor is a struct of packets that is made with `{}`.
using Float = hn::Vec<FloatTag>;
using Int = hn::Vec<IntTag>;
using Mask = hn::Mask<FloatTag>;

constexpr float kPi = std::numbers::pi_v<float>;
constexpr float kBelowOne = 1 - 0x1p-24F;

constexpr FloatTag kFloats;
constexpr IntTag kInts;
constexpr std::size_t kLanes = hn::MaxLanes(kFloats);

HWY_INLINE Float splat(float value) { return hn::Set(kFloats, value); }
HWY_INLINE Int splat(std::int32_t value) { return hn::Set(kInts, value); }

/// Given any start but a constant, Highway's Iota writes each lane to memory, and the load of them stalls.
HWY_INLINE Int counting_from(std::integral auto first) {
  return hn::Iota(kInts, 0) + splat(static_cast<std::int32_t>(first));
}

HWY_INLINE float lane_of(const Float& packet, int lane) {
  float value = 0;
  std::memcpy(&value, reinterpret_cast<const char*>(&packet) + lane * sizeof value, sizeof value);
  return value;
}

/// One lane's value in every lane.
HWY_INLINE Float splat_lane(const Float& packet, int lane) { return splat(lane_of(packet, lane)); }

HWY_INLINE Float operator+(Float a, float b) { return a + splat(b); }
HWY_INLINE Float operator+(float a, Float b) { return splat(a) + b; }
HWY_INLINE Float operator-(Float a, float b) { return a - splat(b); }
HWY_INLINE Float operator-(float a, Float b) { return splat(a) - b; }
HWY_INLINE Float operator*(Float a, float b) { return a * splat(b); }
HWY_INLINE Float operator*(float a, Float b) { return splat(a) * b; }
HWY_INLINE Float operator/(float a, Float b) { return splat(a) / b; }
HWY_INLINE Float operator-(Float a) { return hn::Neg(a); }

/// a·b + c. Products are fused only here, so a formula rounds the same way wherever it is inlined.
HWY_INLINE Float fma(Float a, Float b, Float c) { return hn::MulAdd(a, b, c); }
HWY_INLINE Float min(Float a, Float b) { return hn::Min(a, b); }
HWY_INLINE Float max(Float a, Float b) { return hn::Max(a, b); }
HWY_INLINE Float abs(Float a) { return hn::Abs(a); }
HWY_INLINE Float sqrt(Float a) { return hn::Sqrt(a); }
HWY_INLINE Float floor(Float a) { return hn::Floor(a); }
HWY_INLINE Float fraction(Float a) { return a - floor(a); }
HWY_INLINE Float square(Float a) { return a * a; }

/// For a positive, finite number. On the widest vectors a root and a division are slow, and one step of
/// Newton's method makes the estimate as good as they are.
HWY_INLINE Float reciprocal_sqrt(Float a) {
  if constexpr (HWY_TARGET != HWY_AVX3) return 1.0F / sqrt(a);
  const Float guess = hn::ApproximateReciprocalSqrt(a);
  return fma(0.5F * guess, hn::NegMulAdd(a * guess, guess, splat(1.0F)), guess);
}

/// a·b - c·d, with no cancellation (Kahan's method). Where products are not fused, Dekker's splitting stands
/// in.
HWY_INLINE Float difference_of_products(Float a, Float b, Float c, Float d) {
#if HWY_NATIVE_FMA
  const Float product = c * d;
  return hn::MulSub(a, b, product) - hn::MulSub(c, d, product);
#else
  const auto rounding_of = [](Float x, Float y) GLINT_INLINED {
    const auto high = [](Float v) GLINT_INLINED { return hn::And(v, hn::BitCast(kFloats, splat(~0xFFF))); };
    return high(x) * high(y) - x * y + high(x) * (y - high(y)) + (x - high(x)) * y;
  };
  return (a * b - c * d) + (rounding_of(a, b) - rounding_of(c, d));
#endif
}

HWY_INLINE Float with_sign_of(Float magnitude, Float sign) { return hn::CopySign(magnitude, sign); }

HWY_INLINE Mask operator<(Float a, float b) { return a < splat(b); }
HWY_INLINE Mask operator>(Float a, float b) { return a > splat(b); }
HWY_INLINE Mask operator<=(Float a, float b) { return a <= splat(b); }
HWY_INLINE Mask operator>=(Float a, float b) { return a >= splat(b); }
HWY_INLINE Mask equal(Int a, Int b) { return hn::RebindMask(kFloats, hn::Eq(a, b)); }
HWY_INLINE Mask equal(Int a, std::int32_t b) { return equal(a, splat(b)); }
HWY_INLINE Mask greater(Int a, Int b) { return hn::RebindMask(kFloats, hn::Gt(a, b)); }
HWY_INLINE Mask greater(Int a, std::int32_t b) { return greater(a, splat(b)); }

HWY_INLINE Mask operator&(Mask a, Mask b) { return hn::And(a, b); }
HWY_INLINE Mask operator|(Mask a, Mask b) { return hn::Or(a, b); }
HWY_INLINE Mask operator^(Mask a, Mask b) { return hn::Xor(a, b); }
HWY_INLINE Mask operator~(Mask a) { return hn::Not(a); }

HWY_INLINE Mask first_lanes(std::size_t count) {
  return hn::FirstN(kFloats, count < kLanes ? count : kLanes);
}
HWY_INLINE Mask no_lanes() { return first_lanes(0); }
HWY_INLINE Mask all_lanes() { return first_lanes(kLanes); }
HWY_INLINE bool none(Mask mask) { return hn::AllFalse(kFloats, mask); }
HWY_INLINE bool any(Mask mask) { return !none(mask); }
HWY_INLINE bool all(Mask mask) { return hn::AllTrue(kFloats, mask); }
HWY_INLINE std::size_t count(Mask mask) { return hn::CountTrue(kFloats, mask); }

/// Bit i is lane i.
HWY_INLINE std::uint32_t bits(Mask mask) {
#if HWY_TARGET == HWY_AVX3
  return mask.raw;
#else
  static_assert(kLanes <= 8);
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(kFloats, mask, bytes.data());
  return bytes[0];
#endif
}

/// The reverse of bits(). Those past the last lane are ignored.
HWY_INLINE Mask mask_of(std::uint32_t lanes) {
#if HWY_TARGET == HWY_AVX3
  return {static_cast<decltype(Mask::raw)>(lanes)};
#else
  return greater(hn::And(splat(static_cast<std::int32_t>(lanes)), splat(1) << counting_from(0)), 0);
#endif
}

/// The first of the lanes, of which there must be one.
HWY_INLINE int first_lane(Mask mask) {
  assert(any(mask));
  return std::countr_zero(bits(mask));
}

HWY_INLINE Float select(Mask mask, Float yes, Float no) { return hn::IfThenElse(mask, yes, no); }
HWY_INLINE Int select(Mask mask, Int yes, Int no) {
  return hn::IfThenElse(hn::RebindMask(kInts, mask), yes, no);
}
HWY_INLINE Float zero_unless(Mask mask, Float value) { return hn::IfThenElseZero(mask, value); }

/// NaN becomes `low`.
HWY_INLINE Float clamp(Float value, float low, float high) {
  return select(value > low, min(value, splat(high)), splat(low));
}

HWY_INLINE Float exp(Float a) { return hn::Exp(kFloats, clamp(a, -87, 87)); }
HWY_INLINE Float acos(Float a) { return hn::Acos(kFloats, clamp(a, -1, 1)); }

HWY_INLINE Float log2(Float a) { return hn::Log2(kFloats, max(a, splat(1e-30F))); }

/// The sine of so many whole turns.
HWY_INLINE Float sine_of_turns(Float turns) {
  return hn::Sin(kFloats, (turns - hn::Round(turns)) * (2 * kPi));
}

/// From -π to π, and 0 at the origin.
HWY_INLINE Float atan2(Float y, Float x) {
  const Float longer = max(abs(x), abs(y));
  const Float octant = zero_unless(longer > 0, hn::Atan(kFloats, min(abs(x), abs(y)) / longer));
  const Float quadrant = select(abs(y) > abs(x), kPi / 2 - octant, octant);
  return with_sign_of(select(x < 0, kPi - quadrant, quadrant), y);
}

HWY_INLINE Float mix(Float from, Float to, Float share) { return fma(to - from, share, from); }

/// Toward zero.
HWY_INLINE Int to_int(Float a) { return hn::ConvertTo(kInts, a); }
HWY_INLINE Float to_float(Int a) { return hn::ConvertTo(kFloats, a); }
HWY_INLINE Float gather(const float* table, Int index) { return hn::GatherIndex(kFloats, table, index); }
HWY_INLINE Int gather(const std::int32_t* table, Int index) { return hn::GatherIndex(kInts, table, index); }

/// gather() for a table of 16, which wide registers hold whole.
HWY_INLINE Float pick_of_16(const float* table, Int index) {
#if HWY_TARGET == HWY_AVX3
  return hn::TableLookupLanes(hn::LoadU(kFloats, table), hn::IndicesFromVec(kFloats, index));
#elif HWY_TARGET == HWY_AVX2
  const auto places = hn::IndicesFromVec(kFloats, hn::And(index, splat(7)));
  return select(greater(index, 7), hn::TableLookupLanes(hn::LoadU(kFloats, table + kLanes), places),
                hn::TableLookupLanes(hn::LoadU(kFloats, table), places));
#else
  return gather(table, index);
#endif
}

/// base^exponent for a base from 0 to 1.
HWY_INLINE Float power(Float base, float exponent) {
  // Up to here squaring takes fewer steps than a logarithm, and most scenes' exponents are whole.
  constexpr float kLargestBySquaring = 4096;
  const auto whole = static_cast<unsigned>(exponent > 0 && exponent <= kLargestBySquaring ? exponent : 0);
  if (static_cast<float>(whole) != exponent) {
    return zero_unless(base > 0, exp(exponent * hn::Log(kFloats, max(base, splat(1e-30F)))));
  }
  Float result = splat(1.0F);
  for (unsigned rest = whole; rest != 0; rest >>= 1U, base = square(base)) {
    if ((rest & 1U) != 0) result = result * base;
  }
  return result;
}

/// For a base of 0 or more, and an exponent in each lane. 0⁰ is 1.
HWY_INLINE Float power(Float base, Float exponent) {
  return select(base > 0, exp(exponent * hn::Log(kFloats, max(base, splat(1e-30F)))),
                zero_unless(exponent <= 0, splat(1.0F)));
}

/// Rises smoothly from 0 to 1, as its argument does.
HWY_INLINE Float smooth_step(Float t) {
  const Float share = clamp(t, 0, 1);
  return square(share) * (3.0F - 2.0F * share);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
