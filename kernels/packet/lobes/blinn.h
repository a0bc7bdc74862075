/// @file
/// Blinn's highlight ("Models of Light Reflection for Computer Synthesized Pictures", 1977).
#pragma once

#include "kernels/packet/bsdf/cosine_power.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Vector eval(const BoundLobe<BlinnLobe>& lobe, Mask lanes, const Incidence& in) {
  return eval_highlight(lobe, lanes, in, in.halfway_cosine());
}

HWY_INLINE LobeSample sample(const BoundLobe<BlinnLobe>& lobe, const Vector& normal, const Vector& /*view*/,
                             Float random) {
  return sample_cosine_power(lobe, normal, random, all_lanes());
}

HWY_INLINE Float pdf(const BoundLobe<BlinnLobe>& lobe, Mask lanes, const Incidence& in) {
  return pdf_by_halfway(lobe, lanes, in);
}

HWY_INLINE Float albedo(const BoundLobe<BlinnLobe>& lobe) { return cosine_power_albedo(lobe, 8); }

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
