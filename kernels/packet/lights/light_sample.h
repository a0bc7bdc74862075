/// @file
/// What the files in lights/ have in common. Each has `sample(scene, light, point, sampler)`, which knows
/// nothing of materials. A VisibleLight also has `pdf(scene, light, hit)`: that of sample() for a
/// ray that has met the light.
#pragma once

#include "kernels/packet/core/warp.h"
#include "scene/scene.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

struct LightSample {
  Vector to_light;          ///< From the point, and as long as the way.
  Vector direction;         ///< The same, as a unit vector.
  Vector irradiance;        ///< Of a surface that faces the light, over the pdf.
  Float pdf = splat(0.0F);  ///< By solid angle. 0 unless rays can hit the light.
};

struct LightHit {
  Ray ray;
  Float distance;
  Vector normal;
  const float* times;  ///< A packet of HitBatch::time.
};

/// `intensity(direction)` is what leaves the place against that direction.
template <typename Intensity>
HWY_INLINE LightSample light_from(const Vector& place, const Vector& point, bool fades,
                                  const Intensity& intensity) {
  Vector to_light = place - point;
  const Float nearness = reciprocal_sqrt(dot(to_light, to_light));
  Vector direction = to_light * nearness;
  return {to_light, direction, intensity(direction) * (fades ? square(nearness) : splat(1.0F))};
}

/// Nothing in a scene lies farther off.
HWY_INLINE LightSample light_from_afar(const Vector& direction, const Vector& irradiance) {
  constexpr float kBeyondAll = 1e15F;
  return {direction * splat(kBeyondAll), direction, irradiance};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
