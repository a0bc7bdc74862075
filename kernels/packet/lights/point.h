/// @file
/// Light from one point.
#pragma once

#include "kernels/packet/lights/light_sample.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE LightSample sample(const Scene& /*scene*/, const PointLight& light, const Vector& point,
                              const Sampler& /*sampler*/) {
  return light_from(splat(light.position), point, light.fades,
                    [&](const Vector& /*direction*/) GLINT_INLINED { return splat(light.intensity); });
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
