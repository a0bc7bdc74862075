/// @file
/// Light from one point.
#pragma once

#include "kernels/packet/shading/light_sample.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE LightSample sample(const Scene& /*scene*/, const PointLight& light, const Vector& point,
                              const Dice& /*dice*/) {
  const Vector to_light = splat(light.position) - point;
  const Float nearness = 1.0F / length(to_light);
  return {to_light, to_light * nearness,
          splat(light.intensity) * (light.fades ? square(nearness) : splat(1.0F))};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
