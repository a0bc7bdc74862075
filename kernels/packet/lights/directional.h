/// @file
/// Parallel light.
#pragma once

#include "kernels/packet/shading/light_sample.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE LightSample sample(const Scene& /*scene*/, const DirectionalLight& light, const Vector& /*point*/,
                              const Dice& /*dice*/) {
  return light_from_afar(splat(light.to_light), splat(light.irradiance));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
