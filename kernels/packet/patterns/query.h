/// @file
/// What the patterns have in common. Each kind has `value_of(kind, query)`.
#pragma once

#include "kernels/packet/patterns/warps.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

struct Query {
  Vector point;
  Mask lanes;
  const Scene& scene;
  const Pattern& pattern;
  const TextureContext& context;

  [[nodiscard]] HWY_INLINE int generator() const {
    return pattern.generator != 0 ? pattern.generator : scene.noise_generator;
  }
  [[nodiscard]] HWY_INLINE Float noise(const Vector& at) const {
    return scalar_noise(lanes, at, generator());
  }

  /// The turbulence that marble, agate and spirals add to their value. Other patterns have their point moved.
  [[nodiscard]] HWY_INLINE Float turbulence_term() const {
    const std::optional<Turbulence>& turbulence = pattern.turbulence;
    return turbulence ? turbulence->amount.x * scalar_turbulence(lanes, point, *turbulence, generator())
                      : splat(0.0F);
  }

  /// A surface that lies on the border of two tiles, as floors do, falls in the upper one despite rounding.
  [[nodiscard]] HWY_INLINE Vector raised_point() const { return point + grey(context.error); }
};

/// From 0 up to 1 and down again, once for each whole number.
HWY_INLINE Float triangle_wave(Float value) { return 1.0F - abs(2.0F * fraction(value) - 1.0F); }

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
