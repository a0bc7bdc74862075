/// @file
/// Torrance and Sparrow, "Theory for Off-Specular Reflection from Roughened Surfaces" (1967).
#pragma once

#include "kernels/packet/bsdf/cosine_power.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE void bind(const ShadedHits& hits, const MicrofacetLobe& lobe, const MicrofacetLobe& used,
                     LobeColumns& columns) {
  bind_cosine_power(hits, lobe, used, columns);
}

/// D·F·G/cos θ′, for the angle θ′ of the view. The lobe's weight has the constant factors.
HWY_INLINE Vector eval(const BoundLobe<MicrofacetLobe>& lobe, Mask lanes, const Incidence& in) {
  Records materials = lobe.materials(lanes);
  const Float halfway = in.halfway_cosine();
  const Float facet = in.facet_cosine();
  const Float to_eye = -dot(in.normal, in.view);
  const Float distribution = cosine_power(lobe, lanes, halfway);
  const Float fresnel = fresnel_term(materials, materials->bsdf.microfacet.fresnel, facet);
  const Float unmasked = min(2.0F * halfway * min(to_eye, in.cosine) / facet, splat(1.0F));
  return lobe.color() * zero_unless(lanes & (to_eye > 0), distribution * fresnel * unmasked / to_eye);
}

HWY_INLINE LobeSample sample(const BoundLobe<MicrofacetLobe>& lobe, const Vector& normal,
                             const Vector& /*view*/, Float random) {
  return sample_cosine_power(lobe, normal, random, all_lanes());
}

HWY_INLINE Float pdf(const BoundLobe<MicrofacetLobe>& lobe, Mask lanes, const Incidence& in) {
  return pdf_by_halfway(lobe, lanes, in);
}

HWY_INLINE Float albedo(const BoundLobe<MicrofacetLobe>& lobe) { return cosine_power_albedo(lobe, 8); }

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
