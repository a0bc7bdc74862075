/// @file
/// Shadow rays.
#pragma once

#include "kernels/packet/search.h"
#include "kernels/packet/surface.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Follows shadow rays from surface to surface, and tints the light at each filter. Stepping over a surface
/// counts it once, even where two triangles share the edge that the ray goes through.
/// Returns the lanes that some light is left in.
HWY_NOINLINE inline Mask cross_filters(Workspace& work, Probe& probe, std::size_t at, Ray ray, Float reach) {
  const Scene& scene = *work.geometry->scene;
  HitBatch& crossings = work.crossings;
  LightBatch& light = work.light;
  Mask arrives = reach > 0;
  while (any(reach > 0)) {
    search<Goal::kNearest>(probe, at, ray, reach);
    const Mask hit = is_set(crossings.object, at);
    if (none(hit)) break;
    const Contact contact = make_contact(ray, probe.reach, crossings, at);
    if (!scene.frames.empty()) {
      settle_checkers(scene, crossings.material, at, hit, contact.point, contact.error);
    }
    for_each_material(
        scene.materials, crossings.material, at, hit, [&](const Material& material, Mask lanes) HWY_ATTR {
          if (is_zero(material.passage)) {
            store(light.blocker, at, lanes, load(crossings.object, at));
            arrives = arrives & ~lanes;
          } else {
            store(light.diffuse, at, lanes, load(light.diffuse, at) * splat(material.passage));
            store(light.specular, at, lanes, load(light.specular, at) * splat(material.passage));
          }
        });
    const Vector step = lift_off(scene, contact);
    ray.origin = contact.point - step;
    reach = select(hit & arrives, reach - probe.reach - largest(abs(step)), splat(kFinished));
  }
  return arrives;
}

HWY_INLINE Ray shadow_ray(const Workspace& work, std::size_t at) {
  const Vector direction = load(work.light.direction, at);
  return {start_of(work, at, direction), direction};
}

inline void add_unshadowed(Workspace& work, const RayBatch& rays) {
  LightBatch& light = work.light;
  const bool has_filters = work.geometry->has_filters;
  Probe probe;
  if (has_filters) {
    start_probe<Goal::kNearest>(probe, work, work.crossings.object);
    probe.hits = &work.crossings;
  } else {
    start_probe<Goal::kAny>(probe, work, light.blocker);
  }
  Beam beam = empty_beam();
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    widen(beam, shadow_ray(work, at), load(light.reach, at));
  }
  shortlist(*work.geometry, beam, probe.nearby);

  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    const Float reach = load(light.reach, at);
    if (none(reach > 0)) continue;
    work.counts.shadow += count(reach > 0);
    ++work.counts.packets;

    const Ray ray = shadow_ray(work, at);
    if (!has_filters) search<Goal::kAny>(probe, at, ray, reach);
    const Mask arrives = has_filters ? cross_filters(work, probe, at, ray, reach) : probe.reach > 0;
    const Vector added = zero_unless(arrives, load(light.diffuse, at) + load(light.specular, at));
    store(work.surfaces.color, at, load(work.surfaces.color, at) + added);
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
