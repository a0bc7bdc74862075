/// @file
/// Light from a sphere, with a direction drawn evenly from the cone that it fills.
/// As in METU's course, the cone is that of the sphere's own coordinates, with no correction for a scaling.
#pragma once

#include "kernels/packet/lights/light_sample.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// 1 - the cosine of the cone's half angle, in a form that stays precise for a distant sphere. 2 from inside.
HWY_INLINE Float cone_depth(const Vector& local) {
  const Float sine_squared = 1.0F / dot(local, local);
  return select(sine_squared < 1, sine_squared / (1.0F + sqrt(1.0F - sine_squared)), splat(2.0F));
}

HWY_INLINE Float pdf(const Scene& scene, const SphereLight& light, const LightHit& hit) {
  const Frame& frame = scene.frames[light.frame];
  return 1.0F / (2 * kPi * cone_depth(point_into(frame, before_motion(frame, hit.ray.origin, hit.times))));
}

HWY_INLINE LightSample sample(const Scene& scene, const SphereLight& light, const Vector& point,
                              const Sampler& sampler) {
  const Frame& frame = scene.frames[light.frame];
  Vector local =
      point_into(frame, is_zero(frame.motion) ? point : fma(splat(-frame.motion), sampler.time(), point));
  const Float depth = cone_depth(local);
  auto [x, y] = sampler();
  const Float drop = depth * x;
  const Float sine = sqrt(drop * (2.0F - drop));
  const Float away = length(local);
  const Float half_chord = sqrt(max(1.0F - square(away * sine), splat(0.0F)));
  const Float distance = away * (1.0F - drop) + select(away > 1, -half_chord, half_chord);
  Vector axis = unit_or(-local, splat(Vec3f{0, 0, 1}));
  Vector to_light = vector_out_of(frame, around(axis, 1.0F - drop, sine, y) * distance);
  const Float solid_angle = 2 * kPi * depth;
  return {to_light, unit(to_light), splat(light.radiance) * solid_angle, 1.0F / solid_angle};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
