/// @file
/// Mirrors whose strength depends on the angle or on the pigment.
#pragma once

#include "kernels/packet/core/records.h"
#include "kernels/packet/lobes/optics.h"
#include "scene/shading/material.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Vector fresnel_of(const Records<Material>& materials, const Vector& pigment, Float ratio,
                             Float cosine) {
  const Fresnel& fresnel_term = materials->optics.fresnel_term;
  const Int kind = materials(fresnel_term.kind);
  Float grazing = splat(1.0F);
  if (const Mask lanes = equal(kind, Fresnel::kFalloff); any(lanes))
    grazing = select(lanes, power(max(1.0F - cosine, splat(0.0F)), materials(fresnel_term.falloff)), grazing);
  if (const Mask lanes = equal(kind, Fresnel::kFresnel); any(lanes))
    grazing = select(lanes, dielectric_reflectance(ratio, cosine, snell(ratio, cosine)), grazing);
  const Vector tint = mix(grey(splat(1.0F)), pigment, materials(fresnel_term.metallic) * tint_share(cosine));
  return mix(materials(fresnel_term.head_on), materials(materials->optics.mirror), grazing) * tint;
}

/// The factor that a mirror's share leaves for the light that goes through.
HWY_INLINE Vector left_by_mirror(const Records<Material>& materials, const Vector& mirror) {
  return min(fma(mirror, -materials(materials->optics.fresnel_term.conservation), grey(splat(1.0F))),
             grey(splat(1.0F)));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
