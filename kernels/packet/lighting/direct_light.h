/// @file
/// What one light adds to each surface if nothing is in its way.
#pragma once

#include "kernels/all_lights.h"
#include "kernels/kernels.h"
#include "kernels/packet/lobes/reflectance.h"
#include "kernels/packet/search/state.h"
#include "kernels/packet/surface/surface.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Aims from just off the surface. The light may itself lie on one, so the ray stops as far short of it, or
/// goes a little past it, to give the same answer at every pixel.
template <typename Kind>
HWY_INLINE void aim_shadow_rays(Workspace& work, std::size_t at, Mask lanes, const Vector& to_light) {
  const Vector offset = load(work.surfaces.offset, at);
  const Vector path = to_light - offset;
  const Float squared = max(dot(path, path), splat(1e-37F));
  const Float nearness = reciprocal_sqrt(squared);
  const Float distance = squared * nearness;
  // A light that rays can hit must not hide itself, even at a glancing angle.
  const Float rounding = distance * (VisibleLight<Kind> ? 1e-4F : 4e-6F);
  const Float t_max = !ExtendedLight<Kind> && work.geometry->scene->conventions.surfaces_hide_their_lights
                          ? distance + rounding
                          : max(distance - rounding - largest(abs(offset)), splat(1e-30F));
  const Vector direction = path * nearness;
  store(work.light.origin, at, spawn_point(work, at, direction));
  store(work.light.direction, at, direction);
  store(work.light.distance, at, select(lanes, t_max, splat(kFinished)));
}

/// Returns the lanes that the light can change.
template <typename Kind, bool kLayered>
HWY_INLINE Mask shade_packet(Workspace& work, const RayBatch& rays, std::size_t at, Mask lit,
                             const Light& source, LightSample light) {
  const Vector direction = load(rays.direction, at);
  const Incidence incidence =
      incidence_on(work, work.materials, at, lit, load(work.surfaces.normal, at), direction, light.direction);
  const bool has_layers = kLayered && work.layer_counts[at] > 0;
  if (none(lit) && !has_layers) return lit;
  auto [diffuse, specular] = reflectance(work, work.materials, at, lit, incidence);
  if (has_layers) {
    const Mask layered = is_set(work.layers[0].material, at);
    const Reflected layers = layered_reflectance(work, at, direction, light.direction);
    diffuse = select(layered, layers.diffuse, diffuse);
    specular = select(layered, layers.specular, specular);
    lit = lit | layered;
  }
  if (source.is_shadowless) specular = black();
  if (const std::optional<Fading>& fading = source.fading) {
    light.irradiance =
        light.irradiance *
        (2.0F / (1.0F + power(length(light.to_light) * (1 / fading->distance), splat(fading->power))));
  }
  if constexpr (VisibleLight<Kind>) {
    // The balance heuristic of Veach and Guibas (1995). apply_mis_weights() has the other share.
    if (work.rules.paths && work.rules.paths->uses_mis && work.rules.goes_on_from(rays.generation)) {
      light.irradiance =
          light.irradiance * (1.0F / (1.0F + hemisphere_pdf(work, at, lit, incidence) / light.pdf));
    }
  }
  const Vector reflected = (diffuse + specular) * light.irradiance;
  store(work.light.reflected, at, reflected);
  if (HWY_UNLIKELY(work.outcomes != nullptr)) {
    store(work.light.diffuse, at, diffuse * light.irradiance);
    store(work.light.specular, at, specular * light.irradiance);
  }
  lit = lit & (largest(abs(reflected)) > work.rules.faintest_light);
  aim_shadow_rays<Kind>(work, at, lit, light.to_light);
  return lit;
}

template <bool kLayered, typename Kind>
HWY_NOINLINE bool shade_by(Workspace& work, const RayBatch& rays, const Light& source, const Kind& light,
                           std::uint32_t key) {
  Mask needed = no_lanes();
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    store(work.light.distance, at, splat(kFinished));
    store(work.light.occluder, at, splat(kNone));
    const Mask lit = equal(load(work.materials.lit, at), 1);
    if (any(lit))
      needed = needed | shade_packet<Kind, kLayered>(work, rays, at, lit, source,
                                                     sample(*work.geometry->scene, light,
                                                            load(work.surfaces.point, at), {rays, at, key}));
  }
  return any(needed);
}

inline bool shade(Workspace& work, const RayBatch& rays, const Light& light) {
  const auto number = static_cast<std::uint32_t>(&light - work.geometry->scene->lights.data());
  return std::visit(
      [&](const auto& kind) {
        const std::uint32_t key = key_of(rays.branch, kFirstLight + number);
        return work.geometry->needs.layers ? shade_by<true>(work, rays, light, kind, key)
                                           : shade_by<false>(work, rays, light, kind, key);
      },
      light.kind);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
