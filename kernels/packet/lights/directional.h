/// @file
/// Parallel light.
#pragma once

#include "kernels/packet/lights/light_sample.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Float share_in(const LightCylinder& cylinder, Float radius) {
  const Float inward = 1.0F - radius * (1 / cylinder.outer_radius);
  const float edge = cylinder.inner_radius > 0
                         ? std::max(1 - cylinder.inner_radius / cylinder.outer_radius, 1e-20F)
                         : 1e-20F;
  return smooth_step(inward * (1 / edge)) * power(max(inward, splat(0.0F)), cylinder.tightness);
}

HWY_INLINE LightSample sample(const Scene& /*scene*/, const DirectionalLight& light, const Vector& point,
                              const Sampler& /*sampler*/) {
  Vector direction = splat(light.to_light);
  if (!light.source) return light_from_afar(direction, splat(light.irradiance));
  Vector to_source = splat(*light.source) - point;
  const Float depth = dot(to_source, direction);
  const Float share =
      light.cylinder
          ? zero_unless(depth > 0, share_in(*light.cylinder, length(fma(direction, -depth, to_source))))
          : splat(1.0F);
  // Behind the source, nothing can be in the way.
  return {direction * max(depth, splat(0.0F)), direction, splat(light.irradiance) * share};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
