/// @file
/// Light from one point, within a cone.
#pragma once

#include "kernels/packet/lights/light_sample.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE LightSample sample(const Scene& /*scene*/, const SpotLight& light, const Vector& point,
                              const Sampler& /*sampler*/) {
  return light_from(splat(light.position), point, light.fades, [&](const Vector& direction) GLINT_INLINED {
    const Float cosine = -dot(direction, splat(light.direction));
    const Float share =
        clamp((cosine - light.outer_cosine) * (1 / std::max(light.inner_cosine - light.outer_cosine, 1e-20F)),
              0, 1);
    if (!light.tightness) return splat(light.intensity) * square(square(share));
    return splat(light.intensity) *
           zero_unless(cosine > 0, smooth_step(share) * power(cosine, *light.tightness));
  });
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
