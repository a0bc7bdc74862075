/// @file
/// What the media between a ray's origin and its hit hide, and the light that they show instead.
///
/// A solid whose light just fades is not dimmed here, but where its ray leaves it: see scatter/split.h.
#pragma once

#include "kernels/packet/film/film.h"
#include "kernels/packet/volumes/march.h"
#include "kernels/packet/volumes/rainbow.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE void dim_clearness(const Scene& scene, RayBatch& rays, std::size_t at, const Vector& kept) {
  if (scene.matte) store(rays.clearness, at, load(rays.clearness, at) * greyscale(kept));
}

HWY_INLINE Float length_of_ray(const Workspace& work, std::size_t at) {
  constexpr float kDistanceOfSky = 2e10F;
  return select(is_set(work.hits.object, at), load(work.hits.distance, at), splat(kDistanceOfSky));
}

/// `veil_of(at)` must hide nothing in the lanes that it leaves out.
template <typename VeilOf>
HWY_INLINE void apply_veil(Workspace& work, RayBatch& rays, Lookup::Kind kind, const VeilOf& veil_of) {
  VectorColumn throughputs;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    auto [light, kept] = veil_of(at);
    if (work.lookups != nullptr)
      record_lookups(texture_context(work, at),
                     first_lanes(rays.count - at) & (is_nonzero(light) | (smallest(kept) < 1)), kind, kept,
                     light);
    store(work.radiance, at, light);
    store(throughputs, at, load(rays.throughput, at) * kept);
    dim_clearness(*work.geometry->scene, rays, at, kept);
  }
  add_to_film(work, rays);
  for (std::size_t at = 0; at < rays.count; at += kLanes) store(rays.throughput, at, load(throughputs, at));
}

HWY_INLINE Veil fog_along(const Scene& scene, Mask lanes, const Ray& ray, Float distance) {
  Vector white = grey(splat(1.0F));
  Veil fog{black(), white};
  for (const Medium& medium : scene.atmosphere) {
    Vector share = transmittance(scene, medium, lanes, ray, distance);
    fog = {fog.light + zero_unless(lanes, splat(medium.inscatter) * (white - share)),
           select(lanes, fog.transmittance * splat(medium.tint) * share, fog.transmittance)};
  }
  return fog;
}

/// Along the rays whose length is positive.
HWY_NOINLINE inline void apply_mixtures(Workspace& work, RayBatch& rays, const Overlaps& mixtures,
                                        const Column<float>& lengths) {
  const MixedMedia media(*work.geometry->scene, mixtures);
  Marcher marcher(work, rays, media);
  marcher.run(lengths);
  apply_veil(work, rays, Lookup::kMedia, [&](std::size_t at) GLINT_INLINED {
    return Veil{load(marcher.light, at),
                select(load(lengths, at) > 0, left_after(load(marcher.depth, at)), grey(splat(1.0F)))};
  });
}

/// The rays that are in the same mixtures march together.
HWY_NOINLINE inline void apply_mixtures_in_solids(Workspace& work, RayBatch& rays) {
  const Scene& scene = *work.geometry->scene;
  Surroundings solids;
  Column<float> waiting{};
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    solids.start(rays, at);
    store(waiting, at,
          zero_unless(solids.in_mixtures(scene, is_set(work.hits.object, at)), load(work.hits.distance, at)));
  }
  for (std::size_t first = 0; first < rays.count; first += kLanes) {
    while (any(load(waiting, first) > 0)) {
      solids.start(rays, first);
      const Overlaps mixtures = solids.mixtures(scene, load(waiting, first) > 0);
      Column<float> lengths{};
      for (std::size_t at = first; at < rays.count; at += kLanes) {
        solids.start(rays, at);
        const Mask same = solids.have(scene, mixtures, load(waiting, at) > 0);
        store(lengths, at, zero_unless(same, load(waiting, at)));
        store(waiting, at, same, splat(0.0F));
      }
      apply_mixtures(work, rays, mixtures, lengths);
    }
  }
}

/// As in POV-Ray, each kind lies before the next, though they fill the same space.
inline void apply_media(Workspace& work, RayBatch& rays) {
  const Scene& scene = *work.geometry->scene;
  if (!scene.atmosphere.empty()) {
    apply_veil(work, rays, Lookup::kFog, [&](std::size_t at) GLINT_INLINED {
      return fog_along(scene, in_open_air(scene, rays, at), load_ray(rays, at), length_of_ray(work, at));
    });
  }
  if (scene.air != kNone) {
    Column<float> lengths{};
    for (std::size_t at = 0; at < rays.count; at += kLanes)
      store(lengths, at, zero_unless(in_open_air(scene, rays, at), length_of_ray(work, at)));
    apply_mixtures(work, rays, air_of(scene), lengths);
  }
  if (!scene.rainbows.empty()) {
    apply_veil(work, rays, Lookup::kFog, [&](std::size_t at) GLINT_INLINED {
      return rainbows_along(scene, in_open_air(scene, rays, at), load(rays.direction, at),
                            length_of_ray(work, at));
    });
  }
  if (!scene.solid_mixtures.empty() && rays.nesting > 0) apply_mixtures_in_solids(work, rays);
}

inline void absorb_in_glass(Workspace& work, RayBatch& rays) {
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

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
