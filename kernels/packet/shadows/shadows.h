/// @file
/// Adds the light that its shadow rays let through.
#pragma once

#include "kernels/packet/shadows/sharp_shadows.h"
#include "kernels/packet/shadows/soft_shadows.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

inline void add_unshadowed(Workspace& work, const RayBatch& rays, const Light& light) {
  const bool has_grid = light.grid && !light.is_shadowless && !work.rules.is_gathering;
  const Scene& scene = *work.geometry->scene;
  work.light.is_dimmed_by_air =
      light.is_dimmed_by_air && scene.has_air() && work.rules.has_media && !light.is_shadowless;
  if (HWY_UNLIKELY(light.window || work.light.is_dimmed_by_air || !scene.light_groups.empty()))
    restrict_light(work, rays, light, has_grid);
  if (light.is_shadowless) {
    return add_transmitted(
        work, rays, [](std::size_t /*at*/, Float /*t_max*/) GLINT_INLINED { return grey(splat(1.0F)); });
  }
  const bool filters = work.geometry->needs.filters();
  if (has_grid || light.is_extended()) {
    return filters ? add_past_soft_shadows<Goal::kNearest>(work, rays, light)
                   : add_past_soft_shadows<Goal::kAny>(work, rays, light);
  }
  // Rays that end at a window do not tell how far off their light is.
  const Light* const apex = light.window ? nullptr : &light;
  return filters ? add_past_sharp_filters(work, rays, apex) : add_past_sharp_shadows(work, rays, apex);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
