/// @file
/// Phong's highlight ("Illumination for Computer Generated Pictures", 1975).
#pragma once

#include "kernels/packet/bsdf/cosine_power.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Vector eval(const BoundLobe<PhongLobe>& lobe, Mask lanes, const Incidence& in) {
  const Float cosine = in.mirror_cosine();
  return eval_highlight(lobe, lanes & (cosine > 0), in, cosine);
}

HWY_INLINE LobeSample sample(const BoundLobe<PhongLobe>& lobe, const Vector& normal, const Vector& view,
                             Float random) {
  return sample_cosine_power(lobe, reflect(view, normal), random, no_lanes());
}

HWY_INLINE Float pdf(const BoundLobe<PhongLobe>& lobe, Mask lanes, const Incidence& in) {
  return cosine_power_pdf(lobe, lanes, in.mirror_cosine());
}

HWY_INLINE Float albedo(const BoundLobe<PhongLobe>& lobe) { return cosine_power_albedo(lobe, 2); }

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
