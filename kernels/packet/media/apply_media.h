/// @file
/// What the media between a ray's origin and its hit hide, and the light that they show instead.
/// A solid that nests is not dimmed here, but where its ray leaves it: see scatter/split.h.
#pragma once

#include "kernels/packet/film/film.h"
#include "kernels/packet/media/medium.h"
#include "kernels/packet/surface/surface.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The lanes whose ray is in no solid that keeps the fog out.
HWY_INLINE Mask in_open_air(const Scene& scene, const RayBatch& rays, std::size_t at) {
  Mask lanes = first_lanes(rays.count - at);
  for (std::size_t level = 0; level < rays.nesting; ++level) {
    const Mask inside = lanes & is_set(rays.inside[level], at);
    if (any(inside))
      lanes = lanes & ~(inside & equal(gather(scene.solid_is_hollow.data(),
                                              select(inside, load(rays.inside[level], at), splat(0))),
                                       0));
  }
  return lanes;
}

HWY_INLINE void dim_clearness(const Scene& scene, RayBatch& rays, std::size_t at, const Vector& kept) {
  if (scene.matte) store(rays.clearness, at, load(rays.clearness, at) * greyscale(kept));
}

HWY_INLINE void apply_atmosphere(Workspace& work, RayBatch& rays) {
  constexpr float kDistanceOfSky = 2e10F;
  const Scene& scene = *work.geometry->scene;
  Vector white = grey(splat(1.0F));
  VectorColumn throughputs;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    const Mask lanes = in_open_air(scene, rays, at);
    const Float distance =
        select(is_set(work.hits.object, at), load(work.hits.distance, at), splat(kDistanceOfSky));
    Vector inscatter = black();
    Vector kept = white;
    for (const Medium& medium : scene.atmosphere) {
      Vector share = transmittance(scene, medium, lanes, load_ray(rays, at), distance);
      kept = select(lanes, kept * splat(medium.tint) * share, kept);
      inscatter = inscatter + zero_unless(lanes, splat(medium.inscatter) * (white - share));
    }
    if (work.lookups != nullptr)
      record_lookups(texture_context(work, at), lanes, Lookup::kFog, kept, inscatter);
    store(work.radiance, at, inscatter);
    store(throughputs, at, load(rays.throughput, at) * kept);
    dim_clearness(scene, rays, at, kept);
  }
  add_to_film(work, rays);
  for (std::size_t at = 0; at < rays.count; at += kLanes) store(rays.throughput, at, load(throughputs, at));
}

HWY_INLINE void absorb_in_closed_glass(const Workspace& work, RayBatch& rays) {
  const Scene& scene = *work.geometry->scene;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    const Mask hit = is_set(work.surfaces.material, at);
    if (none(hit)) continue;
    Records materials(scene.materials.data(), load(work.surfaces.material, at), hit);
    const Mask inside = hit & inside_closed_glass(work, rays, at, materials);
    if (none(inside)) continue;
    Vector kept =
        interior_transmittance(scene, materials, inside, load_ray(rays, at), load(work.hits.distance, at));
    store(rays.throughput, at, load(rays.throughput, at) * kept);
    dim_clearness(scene, rays, at, kept);
  }
}

inline void apply_media(Workspace& work, RayBatch& rays) {
  const Needs& needs = work.geometry->needs;
  if (!work.geometry->scene->atmosphere.empty()) apply_atmosphere(work, rays);
  if (needs.closed_glass && needs.material.medium != kNone) absorb_in_closed_glass(work, rays);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
