/// @file
/// The stages for paths in a scene that was written for direct light. See PathConversion.
#pragma once

#include "kernels/kernels.h"
#include "kernels/packet/core/columns.h"
#include "kernels/packet/core/records.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Mask diffused_lanes(const RayBatch& rays, std::size_t at) {
  return first_lanes(rays.count - at) & equal(load(rays.diffused, at), 1);
}

/// A surface that the camera sees keeps its lobes as they were written. Any later one is made physical.
inline void convert_hits(Workspace& work, const RayBatch& rays) {
  const Scene& scene = *work.geometry->scene;
  assert(work.rules.conversion() != nullptr && work.rules.conversion()->gain);
  const Float first_gain = splat(work.rules.conversion()->gain.value_or(1));
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    const Mask diffused = diffused_lanes(rays, at);
    const Mask hit = is_set(work.surfaces.material, at);
    store(work.materials.gain, at, first_gain);
    if (any(diffused & hit)) {
      Records materials(scene.materials.data(), load(work.surfaces.material, at), hit);
      store(work.materials.gain, at, diffused, materials(materials->normalization));
    }
    if (work.geometry->needs.environments) continue;
    Vector sky = scene.sky ? load(work.radiance, at) : splat(scene.background);
    store(work.radiance, at, diffused & ~hit, max(sky, splat(scene.ambient_sky)));
  }
}

inline void clamp_indirect(Workspace& work, const RayBatch& rays, float limit) {
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    Vector radiance = load(work.radiance, at);
    const Float brightest = largest(load(rays.throughput, at) * radiance);
    store(work.radiance, at, diffused_lanes(rays, at) & (brightest > limit), radiance * (limit / brightest));
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
