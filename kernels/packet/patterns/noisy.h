/// @file
/// The patterns that are made of noise.
#pragma once

#include "kernels/packet/patterns/query.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

constexpr Turbulence kWrinkleOctaves{.octaves = 10};

HWY_INLINE Float value_of(const Bozo& /*kind*/, const Query& query) { return query.noise(query.point); }
HWY_INLINE Float value_of(const Bumps& /*kind*/, const Query& query) { return query.noise(query.point); }
HWY_INLINE Float value_of(const Spotted& /*kind*/, const Query& query) { return query.noise(query.point); }
HWY_INLINE Float value_of(const Dents& /*kind*/, const Query& query) {
  return power(query.noise(query.point), 3);
}
HWY_INLINE Float value_of(const Marble& /*kind*/, const Query& query) {
  return query.point.x + query.turbulence_term();
}

HWY_INLINE Float value_of(const Wrinkles& /*kind*/, const Query& query) {
  return 0.5F * sum_of_octaves(kWrinkleOctaves, query.point, splat(0.0F),
                               [&](int /*octave*/, const Vector& at) GLINT_INLINED {
                                 return clamp(stretched_noise(query.lanes, at, query.generator()), 0, 1);
                               });
}

HWY_INLINE Float value_of(const Granite& /*kind*/, const Query& query) {
  const float contrast = query.generator() == 1 ? 1 : 2;
  return sum_of_octaves({}, query.point * splat(4.0F), splat(0.0F),
                        [&](int /*octave*/, const Vector& at) GLINT_INLINED {
                          return min(contrast * abs(0.5F - query.noise(at)), splat(0.5F));
                        });
}

HWY_INLINE Float value_of(const Agate& agate, const Query& query) {
  const Float noise = scalar_turbulence(query.lanes, query.point,
                                        query.pattern.turbulence.value_or(Turbulence{}), query.generator());
  return power(0.5F + 0.5F * sine_of_turns(1.3F * agate.turbulence * noise + 1.1F * query.point.z), 0.77F);
}

HWY_INLINE Float value_of(const Wood& /*kind*/, const Query& query) {
  Vector p = query.point;
  if (const std::optional<Turbulence>& turbulence = query.pattern.turbulence) {
    Vector turns = (p + vector_turbulence(query.lanes, p, *turbulence)) * splat(turbulence->amount);
    p = {p.x + sine_of_turns(turns.x), p.y + sine_of_turns(turns.y), p.z};
  }
  return sqrt(square(p.x) + square(p.y));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
