/// @file
/// Shadows from a light that is one point, or one direction. Their rays are pencils.
#pragma once

#include "kernels/packet/shadows/shadow_rays.h"
#include "kernels/packet/shadows/transmittance.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Fills `ends` with what BatchSearch::search() would return for each shadow ray. With no `source`, each
/// has a light of its own.
template <Goal kGoal>
HWY_INLINE void search_toward(Workspace& work, const RayBatch& rays, const Light* source,
                              Column<float>& ends) {
  const LightBatch& light = work.light;
  RayCounts counts;
  for (std::size_t at = 0; at < rays.count; at += kLanes) count_shadow_rays(counts, load(light.distance, at));
  work.counts += counts;
  const Segments segments{light.origin, light.direction, ends};
  const auto t_max = [&light](std::size_t at) GLINT_INLINED { return load(light.distance, at); };
  if (source == nullptr || !shadows_use_pencils(work, rays) || counts.shadow < kFewestInPencil)
    return search_in_packets<kGoal>(shadow_task<kGoal>(work), segments, rays.count, t_max);
  Routes<kGoal> routes(work, shadow_task<kGoal>(work), segments, rays.count, t_max);
  // A light in the midst of its rays takes several pencils.
  while (routes.pending().size() >= kFewestInPencil) {
    const std::size_t slot = routes.pending().first();
    const float apex_distance = is_parallel(*source) ? kInfinity : -light.distance[slot];
    if (routes.send_pencil({light.origin[slot], light.direction[slot], apex_distance}) < kFewestInPencil)
      break;
  }
  routes.send_packets();
}

HWY_NOINLINE inline void add_past_sharp_shadows(Workspace& work, const RayBatch& rays, const Light* light) {
  Column<float> ends;
  search_toward<Goal::kAny>(work, rays, light, ends);
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    store(work.radiance, at,
          load(work.radiance, at) + zero_unless(load(ends, at) > 0, load(work.light.reflected, at)));
  }
}

/// The same where some surfaces let light through. Past the first of them, the rays go in packets.
HWY_NOINLINE inline void add_past_sharp_filters(Workspace& work, const RayBatch& rays, const Light* light) {
  Column<float> ends;
  search_toward<Goal::kNearest>(work, rays, light, ends);
  Beam beam = empty_beam();
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    if (any(is_set(work.shadow_hits.object, at)))
      widen(beam, shadow_ray(work, at), load(work.light.distance, at));
  }
  BatchSearch<Goal::kNearest> batch(shadow_task<Goal::kNearest>(work), beam);
  add_transmitted(work, rays, [&](std::size_t at, Float t_max) GLINT_INLINED {
    return any(is_set(work.shadow_hits.object, at))
               ? transmittance_beyond(work, batch, at, shadow_ray(work, at), t_max, load(ends, at))
               : grey(splat(1.0F));
  });
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
