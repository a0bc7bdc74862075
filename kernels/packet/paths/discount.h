/// @file
/// Keeps a path from counting a light twice: once by sampling it, and once by hitting it.
#pragma once

#include "kernels/all_lights.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The share of a light that a hemisphere ray keeps.
template <typename Kind>
HWY_INLINE Float share_for_hit(const Workspace& work, const RayBatch& rays, std::size_t at,
                               const Kind& light) {
  if constexpr (VisibleLight<Kind>) {
    if (work.rules.paths->balances) {
      const LightHit hit{load_ray(rays, at), load(work.hits.distance, at), load(work.surfaces.normal, at),
                         &work.hits.time[at]};
      const Float own = load(rays.density, at);
      return own / (own + density(*work.geometry->scene, light, hit));
    }
  }
  return splat(0.0F);
}

inline void discount_lights(Workspace& work, const RayBatch& rays) {
  const Scene& scene = *work.geometry->scene;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    const Mask diffused = first_lanes(rays.count - at) & (load(rays.density, at) > 0);
    const Mask hit = is_set(work.surfaces.material, at);
    if (const Mask missed = diffused & ~hit; work.geometry->needs.environments && any(missed)) {
      const auto share = [&](const EnvironmentLight& light)
                             GLINT_INLINED { return share_for_hit(work, rays, at, light); };
      store(work.radiance, at, missed,
            work.rules.paths->balances ? surroundings(scene, load(rays.direction, at), share) : black());
    }
    for_each_value(work.surfaces.material, at, diffused & hit & is_nonzero(load(work.radiance, at)),
                   [&](std::int32_t material, Mask same) GLINT_INLINED {
                     const std::int32_t light = scene.materials[material].light;
                     if (light == kNone) return;
                     const Float share = std::visit(
                         [&](const auto& kind) HWY_ATTR { return share_for_hit(work, rays, at, kind); },
                         scene.lights[light].kind);
                     store(work.radiance, at, same, load(work.radiance, at) * share);
                   });
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
