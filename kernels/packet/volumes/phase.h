/// @file
/// Phase functions. As in POV-Ray, the isotropic one is 1.
#pragma once

#include "kernels/packet/core/vector.h"
#include "scene/shading/atmosphere.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// `cosine` is 1 where the light goes straight on.
HWY_INLINE Float eval(const PhaseFunction& phase, Float cosine) {
  const Float forward = 0.5F + 0.5F * cosine;
  const float g = phase.eccentricity;
  switch (phase.kind) {
    case PhaseFunction::kHazy: return (1.0F + 9.0F * power(forward, 8)) * 0.576655F;
    case PhaseFunction::kMurky: return (1.0F + 50.0F * power(forward, 32)) * 0.495715F;
    case PhaseFunction::kRayleigh: return (1.0F + square(cosine)) * 0.799372F;
    case PhaseFunction::kHenyeyGreenstein:
      return (1 - g * g) * power(reciprocal_sqrt(max(1 + g * g - 2 * g * cosine, splat(1e-12F))), 3);
    case PhaseFunction::kIsotropic: break;
  }
  return splat(1.0F);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
