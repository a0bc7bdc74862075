/// @file
/// What fog hides, and the light that it shows instead.
#pragma once

#include "kernels/packet/film/film.h"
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

/// The share of its light that a ray keeps.
HWY_INLINE Float fog_transmittance(const Scene& scene, const Fog& fog, Mask lanes, const Ray& ray,
                                   Float distance) {
  Float depth = distance * (1 / fog.distance);
  if (fog.turbulence) {
    const Vector middle = point_at(ray, 0.5F * distance) * splat(fog.turbulence->amount);
    const Float gaps =
        scalar_turbulence(lanes, middle, *fog.turbulence, scene.noise_generator) * fog.turbulence_depth;
    depth = depth * (1.0F - exp(-depth) * min(gaps, splat(1.0F)));
  }
  if (fog.lies_low) {
    const auto height = [&](const Vector& point) GLINT_INLINED {
      return clamp((dot(point, splat(fog.up)) - fog.offset) * (1 / fog.altitude), -1e18F, 1e18F);
    };
    depth = depth * mean_density(height(ray.origin), height(point_at(ray, distance)));
  }
  return max(exp(-depth), splat(fog.pigment.transmit));
}

/// The lanes whose ray is in no solid that keeps the fog out.
HWY_INLINE Mask in_open_air(const Scene& scene, const RayBatch& rays, std::size_t at) {
  Mask lanes = first_lanes(rays.count - at);
  for (std::size_t level = 0; level < rays.nesting; ++level) {
    const Mask inside = lanes & is_set(rays.inside[level], at);
    if (any(inside))
      lanes = lanes & ~(inside & equal(gather(scene.solid_is_hollow.data(),
                                              select(inside, load(rays.inside[level], at), splat(0))),
                                       0));
  }
  return lanes;
}

inline void apply_fog(Workspace& work, RayBatch& rays) {
  constexpr float kDistanceOfSky = 2e10F;
  const Scene& scene = *work.geometry->scene;
  VectorColumn weights;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    const Mask lanes = in_open_air(scene, rays, at);
    const Float distance =
        select(is_set(work.hits.object, at), load(work.hits.distance, at), splat(kDistanceOfSky));
    Vector emission = black();
    Vector kept = grey(splat(1.0F));
    for (const Fog& fog : scene.fogs) {
      const Float share = fog_transmittance(scene, fog, lanes, load_ray(rays, at), distance);
      const Vector color = splat(fog.pigment.color);
      kept = select(lanes, kept * mix(grey(splat(1.0F)), color, splat(fog.pigment.filter)) * share, kept);
      emission = select(lanes, fma(color, (1.0F - share) * kWhiteLevel, emission), emission);
    }
    if (work.lookups != nullptr)
      record_lookups(texture_context(work, at), lanes, Lookup::kFog, kept, emission);
    store(work.radiance, at, emission);
    store(weights, at, load(rays.throughput, at) * kept);
  }
  add_to_film(work, rays);
  for (std::size_t at = 0; at < rays.count; at += kLanes) store(rays.throughput, at, load(weights, at));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
