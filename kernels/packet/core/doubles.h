/// @file
/// A packet in double precision, for the few sums that need it.
#pragma once

#include "kernels/packet/core/simd.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// With one lane, both halves hold it.
constexpr hn::CappedTag<double, std::max<std::size_t>(kLanes / 2, 1)> kDoubles;

struct Double {
  hn::Vec<std::remove_const_t<decltype(kDoubles)>> low, high;
};

HWY_INLINE Double splat_double(double value) { return {hn::Set(kDoubles, value), hn::Set(kDoubles, value)}; }

HWY_INLINE Double operator+(const Double& a, const Double& b) { return {a.low + b.low, a.high + b.high}; }
HWY_INLINE Double operator-(const Double& a, const Double& b) { return {a.low - b.low, a.high - b.high}; }
HWY_INLINE Double operator*(const Double& a, const Double& b) { return {a.low * b.low, a.high * b.high}; }
HWY_INLINE Double operator/(const Double& a, const Double& b) { return {a.low / b.low, a.high / b.high}; }

#if HWY_TARGET == HWY_SCALAR
HWY_INLINE Double to_double(Float value) { return splat_double(hn::GetLane(value)); }
HWY_INLINE Float to_float(const Double& value) { return hn::DemoteTo(kFloats, value.low); }
#else
HWY_INLINE Double to_double(Float value) {
  const hn::Half<FloatTag> half;
  return {hn::PromoteTo(kDoubles, hn::LowerHalf(half, value)),
          hn::PromoteTo(kDoubles, hn::UpperHalf(half, value))};
}

HWY_INLINE Float to_float(const Double& value) {
  const hn::Half<FloatTag> half;
  return hn::Combine(kFloats, hn::DemoteTo(half, value.high), hn::DemoteTo(half, value.low));
}
#endif

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
