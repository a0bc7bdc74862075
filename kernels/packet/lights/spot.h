/// @file
/// Light from one point, within a cone.
#pragma once

#include "kernels/packet/shading/light_sample.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE LightSample sample(const Scene& /*scene*/, const SpotLight& light, const Vector& point,
                              const Dice& /*dice*/) {
  return light_from(splat(light.position), point, [&](const Vector& direction) GLINT_INLINED {
    const Float past_edge = -dot(direction, splat(light.direction)) - light.outer_cosine;
    const Float share =
        clamp(past_edge * (1 / std::max(light.inner_cosine - light.outer_cosine, 1e-20F)), 0, 1);
    return splat(light.intensity) * square(square(share));
  });
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
