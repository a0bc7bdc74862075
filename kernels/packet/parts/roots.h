/// @file
/// The one root finder, and the isolation of a polynomial's roots.
///
/// In single precision a polynomial's coefficients cancel, so they only say where it turns. Between those
/// places, Newton's method works on whichever form of the function stays precise. No lane's result depends on
/// another's.
#pragma once

#include <array>

#include "kernels/packet/core/simd.h"
#include "scene/solids/polynomial.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// A function's value and its derivative.
struct Sloped {
  Float value, slope;
};

/// Newton's method, kept between a place where `function` is negative and one where it is not.
template <typename Function>
HWY_INLINE Float find_root(Mask lanes, Float negative, Float positive, Float guess, float precision,
                           const Function& function) {
  constexpr int kMostSteps = 30;
  const auto bracketed = [&](Float t) GLINT_INLINED {
    return select((t - negative) * (t - positive) <= 0, t, 0.5F * (negative + positive));
  };
  Float t = bracketed(guess);
  Float longest = splat(kInfinity);
  for (int step = 0; step < kMostSteps; ++step) {
    auto [value, slope] = function(t);
    negative = select(value < 0, t, negative);
    positive = select(value < 0, positive, t);
    const Float change = value / slope;
    lanes = lanes & ~(abs(negative - positive) < precision);
    t = select(lanes, t - change, t);
    lanes = lanes & ~(abs(change) < precision);
    if (none(lanes)) break;
    // Steps that do not shrink may go round in a circle.
    t = select(lanes, select(abs(change) < longest, bracketed(t), 0.5F * (negative + positive)), t);
    longest = 0.8F * abs(change);
  }
  return t;
}

struct Station {
  Float place;
  Sloped function;
};

/// The root between two places of opposite sign. The first guess is that of a parabola, which stays good
/// beside a turn.
template <typename Function>
HWY_INLINE Float root_between(Mask lanes, const Station& a, const Station& b, float precision,
                              const Function& function) {
  const Mask from_a = abs(a.function.value) < abs(b.function.value);
  const Float start = select(from_a, a.place, b.place);
  const Float span = select(from_a, b.place, a.place) - start;
  const Float value = select(from_a, a.function.value, b.function.value);
  const Float per_rise = 1.0F / (select(from_a, b.function.value, a.function.value) - value);
  // The parabola rises from 0 to 1 as the share does.
  const Float slope = select(from_a, a.function.slope, b.function.slope) * span * per_rise;
  const Float target = -value * per_rise;
  const Float share =
      2.0F * target / (slope + sqrt(max(fma(4.0F * (1.0F - slope), target, square(slope)), splat(0.0F))));
  const Mask a_is_negative = a.function.value < 0;
  return find_root(lanes, select(a_is_negative, a.place, b.place), select(a_is_negative, b.place, a.place),
                   fma(span, clamp(share, 0, 1), start), precision, function);
}

/// Enough for a root between -1 and 1: Newton's last step then leaves only rounding.
constexpr float kRootPrecision = 0x1p-17F;

/// A polynomial in one variable, from its constant term up.
struct Coefficients {
  int degree;
  Float of[kHighestDegree + 1];

  HWY_INLINE Sloped operator()(Float s) const {
    Sloped sum{of[degree], splat(0.0F)};
    for (int i = degree - 1; i >= 0; --i) sum = {fma(sum.value, s, of[i]), fma(sum.slope, s, sum.value)};
    return sum;
  }

  HWY_INLINE void clear(int new_degree) {
    degree = new_degree;
    for (int i = 0; i <= degree; ++i) of[i] = splat(0.0F);
  }

  /// Whether its constant term outweighs the rest, so that it has no root between -1 and 1.
  HWY_INLINE Mask keeps_sign() const {
    Float rest = splat(0.0F);
    for (int i = 1; i <= degree; ++i) rest = rest + abs(of[i]);
    return abs(of[0]) > 1.001F * rest;
  }
};

/// Rising places from -1 to 1. A lane that has fewer than the others repeats some.
struct Splits {
  int count;
  Float at[kHighestDegree + 2];

  HWY_INLINE void reset() {
    count = 2;
    at[0] = splat(-1.0F);
    at[1] = splat(1.0F);
  }
};

/// Calls `visit(its_lanes, root)` in rising order, for a function that does not turn between the splits.
template <typename Function, typename Visit>
HWY_INLINE void for_each_root(const Splits& splits, Mask lanes, float precision, const Function& function,
                              const Visit& visit) {
  Station before{splits.at[0], function(splits.at[0])};
  for (int i = 1; i < splits.count; ++i) {
    Station after{splits.at[i], function(splits.at[i])};
    const Mask crossing = lanes & ((before.function.value < 0) ^ (after.function.value < 0));
    if (any(crossing)) visit(crossing, root_between(crossing, before, after, precision, function));
    before = after;
  }
}

constexpr auto kBinomials = [] {
  std::array<std::array<float, kHighestDegree + 1>, kHighestDegree + 1> table{};
  for (int n = 0; n <= kHighestDegree; ++n) {
    table[n][0] = 1;
    for (int k = 1; k <= n; ++k) table[n][k] = table[n - 1][k - 1] + table[n - 1][k];
  }
  return table;
}();

/// Splits the range from -1 to 1 wherever the polynomial turns. Each derivative's roots are the turns of the
/// one before.
HWY_NOINLINE inline void split_at_turns(const Coefficients& polynomial, Mask lanes, Splits& splits) {
  constexpr float kPrecision = 0x1p-11F;
  Coefficients derivative;
  const auto differentiate = [&](int order) GLINT_INLINED {
    derivative.degree = polynomial.degree - order;
    for (int i = 0; i <= derivative.degree; ++i)
      derivative.of[i] = polynomial.of[i + order] * kBinomials[i + order][order];
  };
  // Above the first derivative that has no root, none matters.
  Mask unsettled[kHighestDegree + 1];
  int order = 1;
  for (; order < polynomial.degree; ++order) {
    differentiate(order);
    lanes = unsettled[order] = lanes & ~derivative.keeps_sign();
    if (none(lanes)) break;
  }
  splits.reset();
  while (--order > 0) {
    differentiate(order);
    Float roots[kHighestDegree + 1];
    Float latest = splat(-1.0F);
    int count = 0;
    for_each_root(splits, unsettled[order], kPrecision, derivative,
                  [&](Mask found, Float root) GLINT_INLINED {
                    latest = roots[count++] = select(found, min(max(root, latest), splat(1.0F)), latest);
                  });
    for (int i = 0; i < count; ++i) splits.at[i + 1] = roots[i];
    splits.at[count + 1] = splat(1.0F);
    splits.count = count + 2;
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
