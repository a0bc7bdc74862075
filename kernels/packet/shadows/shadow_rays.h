/// @file
/// What all kinds of shadow share: their rays, and adding the light that those let through.
#pragma once

#include "kernels/packet/pencils/routes.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Ray shadow_ray(const Workspace& work, std::size_t at) {
  return {load(work.light.origin, at), load(work.light.direction, at)};
}

HWY_INLINE bool is_parallel(const Light& light) {
  return std::holds_alternative<DirectionalLight>(light.kind);
}

/// After a path has bounced, its hits are too far apart to have many leaves in common.
HWY_INLINE bool shadows_use_pencils(const Workspace& work, const RayBatch& rays) {
  return uses_pencils(work) && (rays.generation == 0 || !work.rules.paths);
}

/// Goal::kNearest is for a scene with filters.
template <Goal kGoal>
HWY_INLINE SearchTask shadow_task(Workspace& work) {
  if constexpr (kGoal == Goal::kAny) return search_task(work, work.light.occluder, nullptr, kShadowRays);
  if (work.geometry->needs.motion) work.shadow_hits.time = work.hits.time;
  return search_task(work, work.shadow_hits.object, &work.shadow_hits, kShadowRays);
}

/// `transmittance_of(at, t_max)` gives the share of the light that gets through.
template <typename TransmittanceOf>
HWY_INLINE void add_transmitted(Workspace& work, const RayBatch& rays,
                                const TransmittanceOf& transmittance_of) {
  LightBatch& light = work.light;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    const Float t_max = load(light.distance, at);
    if (none(t_max > 0)) continue;
    Vector share = transmittance_of(at, t_max);
    const Mask arrives = (t_max > 0) & is_nonzero(share);
    store(work.radiance, at,
          load(work.radiance, at) + zero_unless(arrives, load(light.reflected, at) * share));
    if (HWY_LIKELY(work.outcomes == nullptr)) continue;
    store(light.diffuse, at, arrives, load(light.diffuse, at) * share);
    store(light.specular, at, arrives, load(light.specular, at) * share);
    store(light.occluder, at, arrives, splat(kNone));
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
