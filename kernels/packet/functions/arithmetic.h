/// @file
/// A Program's arithmetic, on packets.
#pragma once

#include "kernels/packet/core/simd.h"
#include "scene/solids/program.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// For what is too rare to have a form of its own.
template <typename Function>
HWY_INLINE Float lane_by_lane(Float a, const Function& function) {
  alignas(64) std::array<float, kLanes> values;
  hn::Store(a, kFloats, values.data());
  for (float& value : values) value = static_cast<float>(function(value));
  return hn::Load(kFloats, values.data());
}

HWY_INLINE Float not_a_number() { return splat(std::numeric_limits<float>::quiet_NaN()); }

HWY_INLINE Float natural_log(Float a) {
  return select(a > 0, hn::Log(kFloats, a), select(a < 0, not_a_number(), splat(-kInfinity)));
}

/// As std::pow(), for any base.
HWY_INLINE Float signed_power(Float base, Float exponent) {
  const Float size = select(abs(exponent) > 0, exp(exponent * natural_log(abs(base))), splat(1.0F));
  const Float parity = fraction(0.5F * exponent);
  return select(base >= 0, size,
                select(parity <= 0, size, select(hn::Eq(parity, splat(0.5F)), -size, not_a_number())));
}

/// The operations that take long beside a call.
HWY_NOINLINE inline Float apply_elementary(Operation operation, Float a, Float b) {
  switch (operation) {
    case Operation::kPower: return signed_power(a, b);
    case Operation::kAtan2: return atan2(a, b);
    case Operation::kSin: return hn::Sin(kFloats, a);
    case Operation::kCos: return hn::Cos(kFloats, a);
    case Operation::kAsin:
      return select(abs(a) < 1 + 1e-6F, hn::Asin(kFloats, clamp(a, -1, 1)), not_a_number());
    case Operation::kExp: return exp(a);
    case Operation::kLog: return natural_log(a);
    default: return lane_by_lane(a, [&](float value) { return apply(operation, value); });
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
