/// @file
/// Light from a parallelogram, of which a point is drawn evenly.
#pragma once

#include "kernels/packet/lights/light_sample.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE LightSample sample(const Scene& /*scene*/, const AreaLight& light, const Vector& point,
                              const Sampler& sampler) {
  auto [x, y] = sampler();
  Vector place = fma(splat(light.side1), x, fma(splat(light.side2), y, splat(light.corner)));
  return light_from(place, point, true, [&](const Vector& direction) GLINT_INLINED {
    return splat(light.intensity) * abs(dot(direction, splat(light.normal)));
  });
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
