/// @file
/// A CubicOf in each lane.
#pragma once

#include "kernels/packet/parts/roots.h"
#include "scene/solids/cubic.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

struct Cubics {
  Float start, end, bend, twist;

  HWY_INLINE Sloped operator()(Float s) const {
    const Float share = fma(s, splat(0.5F), splat(0.5F));
    const Float bulge = fma(s, twist, bend);
    const Float window = (1.0F - s) * (1.0F + s);
    return {fma(window, bulge, fma(share, end, (1.0F - share) * start)),
            fma(window, twist, fma(-2.0F * s, bulge, 0.5F * (end - start)))};
  }

  /// Whether it stays too near the line between its ends to reach zero.
  HWY_INLINE Mask keeps_sign() const {
    return ~((start < 0) ^ (end < 0)) & (min(abs(start), abs(end)) >= abs(bend) + abs(twist));
  }

  HWY_INLINE std::array<Float, 4> coefficients() const {
    return {fma(start + end, splat(0.5F), bend), fma(end - start, splat(0.5F), twist), -bend, -twist};
  }
};

HWY_INLINE Cubics splat(const Cubic& cubic) {
  return {splat(cubic.start), splat(cubic.end), splat(cubic.bend), splat(cubic.twist)};
}
HWY_INLINE Cubics operator+(const Cubics& a, Float b) { return {a.start + b, a.end + b, a.bend, a.twist}; }
HWY_INLINE Cubics operator*(const Cubics& a, Float b) {
  return {a.start * b, a.end * b, a.bend * b, a.twist * b};
}
/// a·s + b.
HWY_INLINE Cubics fma(const Cubics& a, Float s, const Cubics& b) {
  return {fma(a.start, s, b.start), fma(a.end, s, b.end), fma(a.bend, s, b.bend), fma(a.twist, s, b.twist)};
}

HWY_INLINE int degree_of(const Cubic& cubic) { return cubic.twist != 0 ? 3 : (cubic.bend != 0 ? 2 : 1); }

/// Adds factor·cubic², as far as the sum's degree goes.
HWY_INLINE void add_square(Coefficients& sum, const Cubics& cubic, Float factor) {
  auto [a, b, c, d] = cubic.coefficients();
  const std::array terms{
      a * a,        2.0F * a * b, fma(2.0F * a, c, b * b), 2.0F * fma(a, d, b * c), fma(2.0F * b, d, c * c),
      2.0F * c * d, d * d};
  for (int i = 0; i <= sum.degree; ++i) sum.of[i] = fma(terms[i], factor, sum.of[i]);
}

/// As for any polynomial, but a cubic's turns have a formula.
HWY_INLINE void split_at_turns(const Cubics& cubic, Mask lanes, Splits& splits) {
  const Float rise = fma(cubic.end - cubic.start, splat(0.5F), cubic.twist);
  splits.reset();
  lanes = lanes & ~(abs(rise) > 2.0F * abs(cubic.bend) + 3.0F * abs(cubic.twist));
  if (none(lanes)) return;
  const Float q =
      -(cubic.bend + with_sign_of(sqrt(fma(3.0F * cubic.twist, rise, square(cubic.bend))), cubic.bend));
  const Float one = select(lanes, clamp(q / (3.0F * cubic.twist), -1, 1), splat(-1.0F));
  const Float other = select(lanes, clamp(-rise / q, -1, 1), splat(-1.0F));
  splits.count = 4;
  splits.at[1] = min(one, other);
  splits.at[2] = max(one, other);
  splits.at[3] = splat(1.0F);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
