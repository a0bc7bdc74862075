/// @file
/// Adds the light that its shadow rays let through.
#pragma once

#include "kernels/packet/shading/shadow_grid.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Ray shadow_ray(const Workspace& work, std::size_t at) {
  const Vector direction = load(work.light.direction, at);
  return {start_of(work, at, direction), direction};
}

/// `passage_of(at, t_max)` gives the share of the light that gets through.
template <typename PassageOf>
HWY_INLINE void add_arrivals(Workspace& work, const RayBatch& rays, bool keeps_tints,
                             const PassageOf& passage_of) {
  LightBatch& light = work.light;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    const Float t_max = load(light.distance, at);
    if (none(t_max > 0)) continue;
    const Vector share = passage_of(at, t_max);
    const Mask arrives = (t_max > 0) & is_nonzero(share);
    store(work.radiance, at,
          load(work.radiance, at) +
              zero_unless(arrives, (load(light.diffuse, at) + load(light.specular, at)) * share));
    if (!keeps_tints) continue;
    store(light.diffuse, at, load(light.diffuse, at) * share);
    store(light.specular, at, load(light.specular, at) * share);
    store(light.blocker, at, arrives, splat(kNone));
  }
}

template <Goal kGoal>
HWY_INLINE BatchSearch<kGoal> shadow_search(Workspace& work, const Beam& beam) {
  if constexpr (kGoal == Goal::kAny) return {work, beam, work.light.blocker, nullptr, kShadowRays};
  if (work.geometry->needs.motion) work.crossings.time = work.hits.time;
  return {work, beam, work.crossings.object, &work.crossings, kShadowRays};
}

template <Goal kGoal>
HWY_NOINLINE void add_past_sharp_shadows(Workspace& work, const RayBatch& rays) {
  Beam beam = empty_beam();
  for (std::size_t at = 0; at < rays.count; at += kLanes)
    widen(beam, shadow_ray(work, at), load(work.light.distance, at));
  BatchSearch<kGoal> batch = shadow_search<kGoal>(work, beam);
  add_arrivals(work, rays, kGoal == Goal::kNearest && work.outcomes != nullptr,
               [&](std::size_t at, Float t_max)
                   GLINT_INLINED { return trace_shadow_rays(work, batch, at, shadow_ray(work, at), t_max); });
}

template <Goal kGoal>
HWY_NOINLINE void add_past_soft_shadows(Workspace& work, const RayBatch& rays, const ShadowGrid& grid) {
  work.grid_lanes.resize(static_cast<std::size_t>(grid.count1) * grid.count2);
  work.grid_samples.resize(std::max(work.grid_samples.size(), work.grid_lanes.size()));
  Beam beam = empty_beam();
  for (std::size_t at = 0; at < rays.count; at += kLanes) widen_for_grid(beam, work, at, grid);
  BatchSearch<kGoal> batch = shadow_search<kGoal>(work, beam);
  add_arrivals(work, rays, work.outcomes != nullptr, [&](std::size_t at, Float t_max) GLINT_INLINED {
    return batch.is_clear() ? grey(splat(1.0F)) : GridView<kGoal>(work, batch, grid, at).passage(t_max > 0);
  });
}

inline void add_unshadowed(Workspace& work, const RayBatch& rays, const Light& light) {
  if (light.only_fills) {
    return add_arrivals(work, rays, false,
                        [](std::size_t /*at*/, Float /*t_max*/) GLINT_INLINED { return grey(splat(1.0F)); });
  }
  const bool filters = work.geometry->needs.filters;
  if (light.grid)
    return filters ? add_past_soft_shadows<Goal::kNearest>(work, rays, *light.grid)
                   : add_past_soft_shadows<Goal::kAny>(work, rays, *light.grid);
  return filters ? add_past_sharp_shadows<Goal::kNearest>(work, rays)
                 : add_past_sharp_shadows<Goal::kAny>(work, rays);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
