/// @file
/// The transmittance of a medium along a ray.
#pragma once

#include "kernels/packet/patterns/warps.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The mean of 1/(1 + h²) between two heights, where all that is below 0 counts as 0.
HWY_INLINE Float mean_density(Float start, Float end) {
  const Float high_start = max(start, splat(0.0F));
  const Float high_end = max(end, splat(0.0F));
  // One arctangent of the difference keeps its digits where the heights are close.
  const Float above = atan2(high_end - high_start, fma(high_start, high_end, splat(1.0F)));
  const Float below = min(end, splat(0.0F)) - min(start, splat(0.0F));
  return select(abs(end - start) > 1e-6F, (above + below) / (end - start),
                1.0F / (1.0F + square(high_start)));
}

HWY_INLINE Float optical_depth(const Scene& scene, const Medium& medium, Mask lanes, const Ray& ray,
                               Float distance) {
  Float depth = distance * medium.density;
  if (medium.turbulence) {
    Vector middle = point_at(ray, 0.5F * distance) * splat(medium.turbulence->amount);
    const Float gaps =
        scalar_turbulence(lanes, middle, *medium.turbulence, scene.noise_generator) * medium.turbulence_depth;
    depth = depth * (1.0F - exp(-depth) * min(gaps, splat(1.0F)));
  }
  if (const std::optional<GroundLayer>& ground = medium.ground) {
    const auto height = [&](const Vector& point) GLINT_INLINED {
      return clamp((dot(point, splat(ground->up)) - ground->offset) * (1 / ground->altitude), -1e18F, 1e18F);
    };
    depth = depth * mean_density(height(ray.origin), height(point_at(ray, distance)));
  }
  return depth;
}

/// Before Medium::tint.
HWY_NOINLINE inline Vector transmittance(const Scene& scene, const Medium& medium, Mask lanes, const Ray& ray,
                                         Float distance) {
  const Float depth = optical_depth(scene, medium, lanes, ray, distance);
  const Color extinction = medium.extinction;
  if (medium.fade_power) {
    return fma(splat(extinction), 1.0F / (1.0F + power(depth, splat(*medium.fade_power))),
               splat(all_axes(1.0F) - extinction));
  }
  const auto by_beer = [&](float coefficient) GLINT_INLINED {
    return max(exp(-coefficient * depth), splat(medium.least_transmittance));
  };
  if (largest(extinction) == smallest(extinction)) return grey(by_beer(extinction.x));
  return {by_beer(extinction.x), by_beer(extinction.y), by_beer(extinction.z)};
}

/// Through the medium inside each lane's material. It is 1 in the other lanes.
HWY_INLINE Vector interior_transmittance(const Scene& scene, const Records<Material>& materials, Mask lanes,
                                         const Ray& ray, Float distance, RayType type = kCameraRays) {
  Column<std::int32_t> media;
  store(media, 0, materials(materials->medium));
  Vector kept = grey(splat(1.0F));
  for_each_value(media, 0, lanes & is_set(media, 0), [&](std::int32_t index, Mask same) GLINT_INLINED {
    assert(index < std::ssize(scene.media));
    const Medium& medium = scene.media[index];
    if (type != kShadowRays || medium.dims_shadow_rays)
      kept = select(same, transmittance(scene, medium, same, ray, distance) * splat(medium.tint), kept);
  });
  return kept;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
