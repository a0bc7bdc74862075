/// @file
/// The transmittance along shadow rays.
#pragma once

#include "kernels/packet/mapping/mapping.h"
#include "kernels/packet/material/layers.h"
#include "kernels/packet/material/materials.h"
#include "kernels/packet/search/search.h"
#include "kernels/packet/shadows/shadow_media.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// What a filter's inside does to a shadow ray at its surface.
HWY_INLINE Vector interior_tint(const Workspace& work, std::size_t at, const Records<Material>& materials,
                                Mask lanes, Mask leaves, const TextureContext& context, const Ray& ray) {
  const Vector& direction = ray.direction;
  Vector outward = load(context.parameters.outward, at);
  const Float caustics = materials(materials->bsdf.transmission.caustics);
  Vector normal = facing(outward, direction);
  if (work.geometry->needs.bumps) {
    Column<std::int32_t> bumps;
    store(bumps, 0, materials(materials->bump));
    for_each_value(bumps, 0, lanes & (abs(caustics) > 0), [&](std::int32_t bump, Mask same) GLINT_INLINED {
      normal = select(same, bumped_normal(*work.geometry->scene, bump, same, context, normal), normal);
    });
  }
  return interior_transmittance(*work.geometry->scene, materials, leaves, ray,
                                load(work.shadow_hits.distance, at), kShadowRays) *
         (1.0F + zero_unless(abs(caustics) > 0, power(abs(dot(normal, direction)), caustics)));
}

/// What a shadow ray keeps at the surface of a filter.
HWY_INLINE Vector tint_at(Workspace& work, std::size_t at, const Records<Material>& materials, Mask lanes,
                          Mask leaves, const SurfacePoint& surface, const Ray& ray) {
  const Geometry& geometry = *work.geometry;
  const Material& used = geometry.needs.material;
  const auto context = [&]() GLINT_INLINED {
    ParameterBatch& parameters = work.shadow_parameters;
    store(parameters, at, surface);
    if (geometry.needs.facing)
      store_facing(parameters, at, facing(surface.outward, ray.direction), ray.direction);
    if (geometry.needs.mappings) map_shadow_hits(work, at, lanes);
    return TextureContext{load(parameters.point, at), load(parameters.error, at), parameters, at, nullptr};
  };
  Vector tint = albedo(used.bsdf.transmission, materials, pigments_of(geometry, materials, lanes, context));
  if (geometry.needs.layers()) {
    Column<std::int32_t> layer_stacks;
    store(layer_stacks, 0, materials(materials->stacks));
    for_each_value(
        layer_stacks, 0, lanes & is_set(layer_stacks, 0), [&](std::int32_t stacks, Mask same) GLINT_INLINED {
          tint = select(
              same, layered_transmittance(geometry, geometry.scene->layer_stacks[stacks], same, context()),
              tint);
        });
  }
  if (used.medium == kNone && used.bsdf.transmission.caustics == 0) return tint;
  return tint * interior_tint(work, at, materials, lanes, leaves, context(), ray);
}

/// Follows shadow rays from surface to surface, and returns the share of light that is left. Stepping over a
/// surface counts it once, even where two triangles share the edge that the ray goes through.
/// work.shadow_hits holds the first surface, which is at `distance`.
HWY_NOINLINE inline Vector transmittance_beyond(Workspace& work, BatchSearch<Goal::kNearest>& batch,
                                                std::size_t at, Ray ray, Float t_max, Float distance) {
  const Geometry& geometry = *work.geometry;
  const Scene& scene = *geometry.scene;
  HitBatch& shadow_hits = work.shadow_hits;
  Vector left = zero_unless(t_max > 0, grey(splat(1.0F)));
  ShadowMedia media(work, at);
  // The light has been dimmed as if no solid began or ended on its way.
  const bool has_air = work.light.is_dimmed_by_air;
  if (has_air) left = left * reciprocal(max(media.through_air(t_max > 0, ray, t_max), grey(splat(1e-20F))));
  for (int surfaces = 0; surfaces < limits::kShadowSurfaces; ++surfaces) {
    const Mask hit = is_set(shadow_hits.object, at);
    if (has_air) left = left * media.through_air((t_max > 0) & ~hit, ray, t_max);
    if (none(hit)) break;
    Records materials(scene.materials.data(), material_at(scene, shadow_hits, at, hit), hit);
    const Mask filters = hit & equal(materials(materials->bsdf.transmission.passes_shadow_rays), 1);
    Vector tint = black();
    Vector step = black();
    if (any(filters)) {
      store(shadow_hits.distance, at, distance);
      SurfacePoint surface = surface_at(geometry, shadow_hits, at, filters, ray, distance);
      auto [kept, leaves] = media.is_needed()
                                ? media.cross(filters, ray, distance, load(shadow_hits.object, at))
                                : ShadowMedia::Crossing{grey(splat(1.0F)), no_lanes()};
      tint = zero_unless(filters, kept * tint_at(work, at, materials, filters, leaves, surface, ray));
      step = offset_from(scene, surface, ray);
      ray.origin = surface.point - step;
    }
    const Mask passes = filters & is_nonzero(tint);
    store(work.light.occluder, at, hit & ~passes, load(shadow_hits.object, at));
    left = select(hit, zero_unless(passes, left * tint), left);
    t_max = select(passes, t_max - distance - largest(abs(step)), splat(kFinished));
    if (none(t_max > 0)) break;
    distance = batch.search(at, ray, t_max);
  }
  return left;
}

HWY_INLINE Vector transmittance_along(Workspace& work, BatchSearch<Goal::kNearest>& batch, std::size_t at,
                                      const Ray& ray, Float t_max) {
  return transmittance_beyond(work, batch, at, ray, t_max, batch.search(at, ray, t_max));
}

/// The same where no surface lets light through.
HWY_INLINE Vector transmittance_along(Workspace& /*work*/, BatchSearch<Goal::kAny>& batch, std::size_t at,
                                      const Ray& ray, Float t_max) {
  return grey(zero_unless(batch.search(at, ray, t_max) > 0, splat(1.0F)));
}

HWY_INLINE void count_shadow_rays(RayCounts& counts, Float t_max) {
  counts.shadow += count(t_max > 0);
  counts.packets += any(t_max > 0) ? 1 : 0;
}

template <Goal kGoal>
HWY_INLINE Vector trace_shadow_rays(Workspace& work, BatchSearch<kGoal>& batch, std::size_t at,
                                    const Ray& ray, Float t_max) {
  count_shadow_rays(work.counts, t_max);
  return transmittance_along(work, batch, at, ray, t_max);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
