/// @file
/// Multiple importance sampling (MIS), so that a light that is both sampled and hit counts once.
#pragma once

#include "kernels/all_lights.h"
#include "kernels/packet/paths/light_choice.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Each ray as its last BSDF sample began it. Filters that it has gone through since then do not count, as
/// shadow rays pass them too.
HWY_INLINE LightHit light_hit(const Workspace& work, const RayBatch& rays, std::size_t at) {
  LightHit hit{load_ray(rays, at), load(work.hits.distance, at), load(work.surfaces.normal, at),
               &work.hits.time[at]};
  if (!work.geometry->needs.filters()) return hit;
  const Float passed = load(rays.passed_distance, at);
  hit.ray.origin = point_at(hit.ray, -passed);
  hit.distance = hit.distance + passed;
  return hit;
}

/// How many times the hit that each ray left has sampled the light, on average.
HWY_INLINE Float times_sampled(const Workspace& work, const RayBatch& rays, std::size_t at, Mask lanes,
                               std::int32_t light) {
  const LightTree* const tree = work.light_tree();
  if (tree == nullptr || !work.rules.paths->uses_mis || tree->light_links[light].node == kNone)
    return splat(1.0F);
  Vector origin = light_hit(work, rays, at).ray.origin;
  Float probabilities = splat(0.0F);
  for (std::uint32_t rest = bits(lanes); rest != 0; rest &= rest - 1) {
    const int lane = std::countr_zero(rest);
    const Receiver receiver =
        receiver_of(work.geometry->needs, lane_of(origin, lane), rays.last_normal[at + lane]);
    probabilities = select(mask_of(1U << lane), splat(light_pmf(*tree, receiver, light)), probabilities);
  }
  return probabilities * load(rays.last_draws, at);
}

/// The MIS weight of a light that a BSDF sample has hit.
template <typename Kind>
HWY_INLINE Float mis_weight(const Workspace& work, const RayBatch& rays, std::size_t at, const Kind& light,
                            Float times) {
  if constexpr (VisibleLight<Kind>) {
    if (work.rules.paths->uses_mis) {
      const Float own = load(rays.pdf, at);
      return own / (own + zero_unless(times > 0,
                                      times * pdf(*work.geometry->scene, light, light_hit(work, rays, at))));
    }
  }
  return splat(0.0F);
}

inline void apply_mis_weights(Workspace& work, const RayBatch& rays) {
  const Scene& scene = *work.geometry->scene;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    const Mask diffused = first_lanes(rays.count - at) & (load(rays.pdf, at) > 0);
    const Mask hit = is_set(work.surfaces.material, at);
    if (const Mask missed = diffused & ~hit; work.geometry->needs.environments && any(missed)) {
      const auto share = [&](const EnvironmentLight& light)
                             GLINT_INLINED { return mis_weight(work, rays, at, light, splat(1.0F)); };
      store(work.radiance, at, missed,
            work.rules.paths->uses_mis ? surroundings(scene, load(rays.direction, at), share) : black());
    }
    for_each_value(work.surfaces.material, at, diffused & hit & is_nonzero(load(work.radiance, at)),
                   [&](std::int32_t material, Mask same) GLINT_INLINED {
                     const std::int32_t light = scene.materials[material].light;
                     if (light == kNone) return;
                     const Float times = times_sampled(work, rays, at, same, light);
                     const Float share = std::visit(
                         [&](const auto& kind) HWY_ATTR { return mis_weight(work, rays, at, kind, times); },
                         scene.lights[light].kind);
                     store(work.radiance, at, same, load(work.radiance, at) * share);
                   });
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
