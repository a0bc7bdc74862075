/// @file
/// What one light adds to each surface if nothing is in its way.
#pragma once

#include "kernels/all_lights.h"
#include "kernels/packet/material/surface_bsdf.h"
#include "kernels/packet/search/state.h"
#include "kernels/packet/surface/surface.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Where shadow rays end. A light may lie on a surface, so they stop a little short of it or go a little past
/// it, to give the same answer at every pixel.
struct ShadowEnd {
  Float margin;  ///< As a share of the distance.
  Mask goes_past;
};

template <typename Kind>
HWY_INLINE ShadowEnd shadow_end_for(const Scene& scene) {
  // A light that rays can hit must not hide itself, even at a glancing angle.
  return {splat(VisibleLight<Kind> ? 1e-4F : 4e-6F),
          !ExtendedLight<Kind> && scene.conventions.surfaces_hide_their_lights ? all_lanes() : no_lanes()};
}

/// Clears the packet's shadow rays, and returns the lanes that lights can reach.
HWY_INLINE Mask start_lighting(Workspace& work, std::size_t at) {
  store(work.light.distance, at, splat(kFinished));
  store(work.light.occluder, at, splat(kNone));
  return lit_lanes(work, at);
}

HWY_INLINE void aim_shadow_rays(Workspace& work, std::size_t at, Mask lanes, const Vector& to_light,
                                const ShadowEnd& end) {
  Vector offset = load(work.surfaces.offset, at);
  Vector path = to_light - offset;
  const Float squared = max(dot(path, path), splat(1e-37F));
  const Float nearness = reciprocal_sqrt(squared);
  const Float distance = squared * nearness;
  const Float margin = distance * end.margin;
  const Float t_max =
      select(end.goes_past, distance + margin, max(distance - margin - largest(abs(offset)), splat(1e-30F)));
  Vector direction = path * nearness;
  store(work.light.origin, at, spawn_point(work, at, direction));
  store(work.light.direction, at, direction);
  store(work.light.distance, at, select(lanes, t_max, splat(kFinished)));
}

HWY_INLINE Vector faded(const Light& source, const LightSample& light) {
  const std::optional<Fading>& fading = source.fading;
  if (!fading) return light.irradiance;
  return light.irradiance *
         (2.0F / (1.0F + power(length(light.to_light) * (1 / fading->distance), splat(fading->power))));
}

/// For a light that has no size.
HWY_NOINLINE inline LightSample sample_sharp(const Scene& scene, const Light& source, const Vector& point,
                                             const Sampler& sampler) {
  return std::visit(
      [&]<typename Kind>(const Kind& kind) HWY_ATTR {
        if constexpr (ExtendedLight<Kind>) {
          return light_from_afar(point, black());
        } else {
          return sample(scene, kind, point, sampler);
        }
      },
      source.kind);
}

HWY_INLINE Mask matt_lanes(const Workspace& work, const Light& source) {
  return source.is_matt || work.rules.is_gathering ? all_lanes() : no_lanes();
}

/// Fills work.light for a packet, and returns the lanes that need a shadow ray. Those in `matt` get no
/// highlights.
template <bool kLayered, bool kCanBeHit>
HWY_INLINE Mask shade_packet(Workspace& work, const Material& used, const RayBatch& rays, std::size_t at,
                             Mask lanes, const Light& source, const LightSample& light, Mask matt,
                             const ShadowEnd& end) {
  assert(none(lanes & ~lit_lanes(work, at)));
  Vector view = load(rays.direction, at);
  const bool uses_mis = kCanBeHit && work.rules.paths && work.rules.paths->uses_mis && any(light.pdf > 0);
  Float own_pdf = splat(0.0F);
  auto [diffuse, specular] =
      eval_surface<kLayered>(work, used, at, lanes, view, light.direction, uses_mis ? &own_pdf : nullptr);
  if (none(lanes)) return lanes;
  if (any(matt)) specular = zero_unless(~matt, specular);
  Vector irradiance = faded(source, light);
  if (uses_mis) {
    // The balance heuristic of Veach and Guibas (1995). paths/mis.h has the weight of the BSDF's sample.
    const Mask shared =
        lanes & (light.pdf > 0) & greater(splat(work.rules.most_bounces()), load(rays.bounces, at));

    irradiance = irradiance * (1.0F / (1.0F + zero_unless(shared, own_pdf / light.pdf)));
  }
  Vector reflected = (diffuse + specular) * irradiance;
  store(work.light.reflected, at, reflected);
  if (HWY_UNLIKELY(work.outcomes != nullptr)) {
    store(work.light.diffuse, at, diffuse * irradiance);
    store(work.light.specular, at, specular * irradiance);
  }
  lanes = lanes & (largest(abs(reflected)) > work.rules.faintest_light);
  aim_shadow_rays(work, at, lanes, light.to_light, end);
  return lanes;
}

/// In a converted scene, a diffused path leaves out the highlights of lights that it cannot hit. They add
/// little light, and much noise.
template <bool kLayered>
HWY_NOINLINE Mask shade_apart(Workspace& work, const RayBatch& rays, std::size_t at, Mask lanes,
                              const Light& source, const LightSample& light, const ShadowEnd& end) {
  Vector irradiance = light.irradiance;
  Mask matt = matt_lanes(work, source);
  if (work.rules.conversion() != nullptr) {
    irradiance = irradiance * load(work.materials.gain, at);
    matt = matt | (equal(load(rays.diffused, at), 1) & ~(light.pdf > 0));
  }
  return shade_packet<kLayered, true>(work, work.geometry->needs.material, rays, at, lanes, source,
                                      {light.to_light, light.direction, irradiance, light.pdf}, matt, end);
}

/// For any light and any surface.
HWY_INLINE Mask shade_any_packet(Workspace& work, const RayBatch& rays, std::size_t at, Mask lanes,
                                 const Light& source, const LightSample& light, const ShadowEnd& end) {
  return work.geometry->needs.layers() ? shade_apart<true>(work, rays, at, lanes, source, light, end)
                                       : shade_apart<false>(work, rays, at, lanes, source, light, end);
}

/// The surfaces that a copy of the shading loop serves. The fewer, the more of its tests the compiler drops.
enum class Served { kPlain, kUnlayered, kAll };

template <Served kServed, typename Kind>
HWY_NOINLINE bool shade_by(Workspace& work, const RayBatch& rays, const Light& source, const Kind& light,
                           std::uint32_t key) {
  const Scene& scene = *work.geometry->scene;
  ShadowEnd end = shadow_end_for<Kind>(scene);
  Mask needed = no_lanes();
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    const Mask lit = start_lighting(work, at);
    if (none(lit)) continue;
    LightSample sampled = sample(scene, light, load(work.surfaces.point, at), {rays, at, key});
    if constexpr (kServed != Served::kAll) {
      const Material& used = kServed == Served::kPlain ? kPlainMaterial : work.geometry->needs.material;
      const Mask matt = matt_lanes(work, source);
      needed = needed |
               shade_packet<false, VisibleLight<Kind>>(work, used, rays, at, lit, source, sampled, matt, end);
    } else {
      needed = needed | shade_any_packet(work, rays, at, lit, source, sampled, end);
    }
  }
  return any(needed);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
