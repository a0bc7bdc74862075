/// @file
/// Shadow rays.
#pragma once

#include "kernels/packet/search/search.h"
#include "kernels/packet/shading/materials.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Follows shadow rays from surface to surface, and tints the light at each filter. Stepping over a surface
/// counts it once, even where two triangles share the edge that the ray goes through.
/// Returns the lanes that some light is left in.
HWY_NOINLINE inline Mask cross_filters(Workspace& work, BatchSearch<Goal::kNearest>& batch, std::size_t at,
                                       Ray ray, Float t_max) {
  const Geometry& geometry = *work.geometry;
  const Scene& scene = *geometry.scene;
  const HitBatch& crossings = work.crossings;
  LightBatch& light = work.light;
  Mask arrives = t_max > 0;
  while (any(t_max > 0)) {
    const Float distance = batch.search(at, ray, t_max);
    const Mask hit = is_set(crossings.object, at);
    if (none(hit)) break;
    const SurfacePoint surface = surface_at(geometry, crossings, at, hit, ray, distance);
    const Records materials(scene.materials.data(), material_at(scene, crossings, at, hit), hit);
    const Vector tint = passage(pigments_of(geometry, materials, hit, [&]() GLINT_INLINED {
      store(work.crossing_charts, at, surface);
      return Site{surface.point, work.crossing_charts, at, nullptr};
    }));
    const Mask passes = hit & is_nonzero(tint);
    store(light.blocker, at, hit & ~passes, load(crossings.object, at));
    store(light.diffuse, at, passes, load(light.diffuse, at) * tint);
    store(light.specular, at, passes, load(light.specular, at) * tint);
    arrives = arrives & (passes | ~hit);

    const Vector step = offset_from(scene, surface, ray);
    ray.origin = surface.point - step;
    t_max = select(passes, t_max - distance - largest(abs(step)), splat(kFinished));
  }
  return arrives;
}

HWY_INLINE Ray shadow_ray(const Workspace& work, std::size_t at) {
  const Vector direction = load(work.light.direction, at);
  return {start_of(work, at, direction), direction};
}

/// `arrivals(at, ray, t_max)` gives the lanes whose shadow rays get through.
template <typename Arrivals>
HWY_INLINE void add_arrivals(Workspace& work, const RayBatch& rays, const Arrivals& arrivals) {
  const LightBatch& light = work.light;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    const Float t_max = load(light.distance, at);
    if (none(t_max > 0)) continue;
    work.counts.shadow += count(t_max > 0);
    ++work.counts.packets;
    const Mask arrives = arrivals(at, shadow_ray(work, at), t_max);
    store(work.radiance, at,
          load(work.radiance, at) + zero_unless(arrives, load(light.diffuse, at) + load(light.specular, at)));
  }
}

inline void add_unshadowed(Workspace& work, const RayBatch& rays) {
  Beam beam = empty_beam();
  for (std::size_t at = 0; at < rays.count; at += kLanes)
    widen(beam, shadow_ray(work, at), load(work.light.distance, at));
  if (work.geometry->needs.filters) {
    if (work.geometry->needs.motion) work.crossings.time = work.hits.time;
    BatchSearch<Goal::kNearest> batch(work, beam, work.crossings.object, &work.crossings, false);
    add_arrivals(work, rays, [&](std::size_t at, const Ray& ray, Float t_max) GLINT_INLINED {
      return cross_filters(work, batch, at, ray, t_max);
    });
  } else {
    BatchSearch<Goal::kAny> batch(work, beam, work.light.blocker, nullptr, false);
    add_arrivals(work, rays, [&](std::size_t at, const Ray& ray, Float t_max) GLINT_INLINED {
      return batch.search(at, ray, t_max) > 0;
    });
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
