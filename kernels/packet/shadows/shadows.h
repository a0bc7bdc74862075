/// @file
/// Adds the light that its shadow rays let through.
#pragma once

#include "kernels/packet/shadows/sharp_shadows.h"
#include "kernels/packet/shadows/soft_shadows.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

inline void add_unshadowed(Workspace& work, const RayBatch& rays, const Light& light) {
  if (light.is_shadowless) {
    return add_transmitted(
        work, rays, [](std::size_t /*at*/, Float /*t_max*/) GLINT_INLINED { return grey(splat(1.0F)); });
  }
  const bool filters = work.geometry->needs.filters();
  if (light.grid || light.is_extended()) {
    return filters ? add_past_soft_shadows<Goal::kNearest>(work, rays, light)
                   : add_past_soft_shadows<Goal::kAny>(work, rays, light);
  }
  return filters ? add_past_sharp_filters(work, rays, &light) : add_past_sharp_shadows(work, rays, &light);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
