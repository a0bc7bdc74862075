/// @file
/// What holds a light back before its shadow rays are traced: groups, windows and the air.
#pragma once

#include "kernels/packet/media/mixture.h"
#include "kernels/packet/search/search.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// kFinished where the ray meets none of the window's objects before `t_max`.
HWY_NOINLINE inline Float distance_to_window(Workspace& work, std::size_t at, const LightWindow& window,
                                             Ray ray, Float t_max) {
  // It may first meet the windows of other lights.
  constexpr int kMostSurfaces = 256;
  constexpr float kStepOver = 1 + 0x1p-14F;
  Beam beam = empty_beam();
  widen(beam, ray, t_max);
  BatchSearch<Goal::kNearest> batch(
      search_task(work, work.shadow_hits.object, &work.shadow_hits, kWindowRays), beam);
  Float found = splat(kFinished);
  Float passed = splat(0.0F);
  for (int surfaces = 0; surfaces < kMostSurfaces && any(t_max > passed); ++surfaces) {
    const Float distance = passed + batch.search(at, {point_at(ray, passed), ray.direction},
                                                 select(t_max > passed, t_max - passed, splat(kFinished)));
    const Int object = load(work.shadow_hits.object, at);
    const Mask is_own = greater(object, window.first - 1) & ~greater(object, window.end - 1);
    // A copy of the window that is seen must not shadow it.
    found = select(is_own, max(distance * (2 - kStepOver) - 1e-6F * largest(abs(ray.origin)), splat(1e-30F)),
                   found);
    t_max = select(greater(object, kNone) & ~is_own, t_max, splat(kFinished));
    passed = zero_unless(t_max > 0, distance * kStepOver + 1e-6F * largest(abs(ray.origin)));
  }
  return found;
}

/// Of the lanes, those whose object the light may reach. A ray that has missed is in no group.
HWY_INLINE Mask in_group_of(const Workspace& work, std::size_t at, Mask lanes, const Light& light) {
  const Scene& scene = *work.geometry->scene;
  Mask reached = no_lanes();
  for_each_value(work.hits.object, at, lanes, [&](std::int32_t object, Mask same) GLINT_INLINED {
    const std::int32_t group = object == kNone ? kNone : scene.objects[object].light_group;
    if (group == light.group || (light.group == kNone && scene.light_groups[group].takes_global_lights))
      reached = reached | same;
  });
  return reached;
}

/// A grid's rays each pass the window on their own.
HWY_NOINLINE inline void restrict_light(Workspace& work, const RayBatch& rays, const Light& source,
                                        bool has_grid) {
  const Scene& scene = *work.geometry->scene;
  LightBatch& light = work.light;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    Float t_max = load(light.distance, at);
    if (!scene.light_groups.empty())
      t_max = select(in_group_of(work, at, t_max > 0, source), t_max, splat(kFinished));
    Ray ray{load(light.origin, at), load(light.direction, at)};
    if (light.is_dimmed_by_air) {
      Vector left = left_by_air(scene, (t_max > 0) & in_open_air(scene, rays, at), ray, t_max);
      for (VectorColumn* const term : {&light.reflected, &light.diffuse, &light.specular})
        store(*term, at, load(*term, at) * left);
    }
    if (source.window && !has_grid && any(t_max > 0))
      t_max = distance_to_window(work, at, *source.window, ray, t_max);
    store(light.distance, at, t_max);
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
