/// @file
/// Warps uniform samples to points and directions.
#pragma once

#include "kernels/packet/core/random.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The cosine and the sine of a share of a full turn, by Taylor's series for half of the angle from the far
/// side.
HWY_INLINE Sample2D on_circle(Float turn) {
  const Float x = (turn - 0.5F) * kPi;
  const Float x2 = square(x);
  const auto series = [&](std::initializer_list<float> terms) GLINT_INLINED {
    Float total = splat(0.0F);
    for (const float term : terms) total = fma(total, x2, splat(term));
    return total;
  };
  const Float sine = x * series({-1 / 39916800.0F, 1 / 362880.0F, -1 / 5040.0F, 1 / 120.0F, -1 / 6.0F, 1});
  const Float cosine =
      series({1 / 479001600.0F, -1 / 3628800.0F, 1 / 40320.0F, -1 / 720.0F, 1 / 24.0F, -0.5F, 1});
  return {square(sine) - square(cosine), -2.0F * sine * cosine};
}

/// The unit vector at the given cosine from a unit `axis`, and `turn` of a full turn round it. The frame is
/// that of Duff et al., "Building an Orthonormal Basis, Revisited" (2017).
HWY_INLINE Vector around(const Vector& axis, Float cosine, Float sine, Float turn) {
  const Float sign = with_sign_of(splat(1.0F), axis.z);
  const Float a = -1.0F / (sign + axis.z);
  const Float b = axis.x * axis.y * a;
  Vector first{fma(sign * axis.x, axis.x * a, splat(1.0F)), sign * b, -sign * axis.x};
  Vector second{b, fma(axis.y, axis.y * a, sign), -axis.y};
  auto [across, up] = on_circle(turn);
  return fma(first, sine * across, fma(second, sine * up, axis * cosine));
}

HWY_INLINE Vector around(const Vector& axis, Float cosine, Float turn) {
  return around(axis, cosine, sqrt(max(1.0F - square(cosine), splat(0.0F))), turn);
}

/// A cell that has been sampled from a discrete distribution.
struct DiscreteSample {
  Int cell;
  Float pmf;
  Float rest;  ///< Where in the cell the number fell, which is a fresh number from 0 to 1.
};

/// `cdf(cell)` is the probability of all earlier cells, and 1 for `count` itself.
template <typename Cdf>
HWY_INLINE DiscreteSample sample_discrete(std::int32_t count, Float number, const Cdf& cdf) {
  Int cell = splat(0);
  for (auto step = static_cast<std::int32_t>(std::bit_floor(static_cast<std::uint32_t>(count - 1))); step > 0;
       step /= 2) {
    const Int later = hn::Min(cell + splat(step), splat(count));
    cell = select(cdf(later) <= number, later, cell);
  }
  const Float start = cdf(cell);
  const Float pmf = cdf(cell + splat(1)) - start;
  return {cell, pmf, min((number - start) / pmf, splat(kBelowOne))};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
