/// @file
/// Keeps a path from counting a light twice: once by sampling it, and once by hitting it.
#pragma once

#include "kernels/all_lights.h"
#include "kernels/packet/paths/light_choice.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// How many times the hit that each ray left has sampled the light, on average.
HWY_INLINE Float times_sampled(const Workspace& work, const RayBatch& rays, std::size_t at, Mask lanes,
                               std::int32_t light) {
  const LightTree* const tree = work.light_tree();
  if (tree == nullptr || !work.rules.paths->balances || tree->light_links[light].node == kNone)
    return splat(1.0F);
  Float chances = splat(0.0F);
  for (std::uint32_t rest = bits(lanes); rest != 0; rest &= rest - 1) {
    const int lane = std::countr_zero(rest);
    const Receiver receiver =
        receiver_of(work.geometry->needs, rays.origin[at + lane], rays.last_normal[at + lane]);
    chances = select(mask_of(1U << lane), splat(chance_of_light(*tree, receiver, light)), chances);
  }
  return chances * static_cast<float>(LightTree::draws_at(rays.generation - 1));
}

/// The share of a light that a hemisphere ray keeps.
template <typename Kind>
HWY_INLINE Float share_for_hit(const Workspace& work, const RayBatch& rays, std::size_t at, const Kind& light,
                               Float times) {
  if constexpr (VisibleLight<Kind>) {
    if (work.rules.paths->balances) {
      const LightHit hit{load_ray(rays, at), load(work.hits.distance, at), load(work.surfaces.normal, at),
                         &work.hits.time[at]};
      const Float own = load(rays.density, at);
      return own / (own + zero_unless(times > 0, times * density(*work.geometry->scene, light, hit)));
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
                             GLINT_INLINED { return share_for_hit(work, rays, at, light, splat(1.0F)); };
      store(work.radiance, at, missed,
            work.rules.paths->balances ? surroundings(scene, load(rays.direction, at), share) : black());
    }
    for_each_value(work.surfaces.material, at, diffused & hit & is_nonzero(load(work.radiance, at)),
                   [&](std::int32_t material, Mask same) GLINT_INLINED {
                     const std::int32_t light = scene.materials[material].light;
                     if (light == kNone) return;
                     const Float times = times_sampled(work, rays, at, same, light);
                     const Float share =
                         std::visit([&](const auto& kind)
                                        HWY_ATTR { return share_for_hit(work, rays, at, kind, times); },
                                    scene.lights[light].kind);
                     store(work.radiance, at, same, load(work.radiance, at) * share);
                   });
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
