/// @file
/// Light from triangles, of which a point is drawn evenly.
#pragma once

#include "kernels/packet/lights/light_sample.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Float pdf(const Scene& /*scene*/, const MeshLight& light, const LightHit& hit) {
  return square(hit.distance) / (light.area * abs(dot(hit.normal, hit.ray.direction)));
}

HWY_INLINE LightSample sample(const Scene& scene, const MeshLight& light, const Vector& point,
                              const Sampler& sampler) {
  const auto read = [&](std::size_t row, Int triangle) GLINT_INLINED {
    const float* const values = &scene.emitter_rows[light.first + row * light.stride()];
    return light.stride() == 16 ? pick_of_16(values, triangle) : gather(values, triangle);
  };
  auto [x, y] = sampler();
  const DiscreteSample pick =
      sample_discrete(light.count, x, [&](Int triangle) GLINT_INLINED { return read(kAreaCdf, triangle); });
  const auto vector = [&](std::size_t row) GLINT_INLINED {
    return Vector{read(row, pick.cell), read(row + 1, pick.cell), read(row + 2, pick.cell)};
  };
  const Float outward = sqrt(pick.rest);
  Vector place = fma(vector(kEmitterSide1), outward * (1.0F - y),
                     fma(vector(kEmitterSide2), outward * y, vector(kEmitterCorner)));
  if (!is_zero(light.motion)) place = fma(splat(light.motion), sampler.time(), place);

  Vector to_light = place - point;
  const Float nearness = 1.0F / length(to_light);
  Vector direction = to_light * nearness;
  const Float solid_angle = light.area * abs(dot(vector(kEmitterNormal), direction)) * square(nearness);
  return {to_light, direction, splat(light.radiance) * solid_angle, 1.0F / solid_angle};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
