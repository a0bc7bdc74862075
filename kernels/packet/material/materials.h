/// @file
/// From a surface to its material: its lobes, with their textures applied.
#pragma once

#include "kernels/packet/mapping/textures.h"
#include "kernels/packet/material/background.h"
#include "kernels/packet/material/bsdf.h"
#include "kernels/packet/surface/surface.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

template <typename GetContext>
HWY_INLINE Pigments pigments_of(const Geometry& geometry, const Records<Material>& materials, Mask lanes,
                                const GetContext& context) {
  Pigments pigments = opaque(materials(materials->pigment.color));
  if (geometry.needs.clear_pigments()) {
    pigments.filter = materials(materials->pigment.filter);
    pigments.transmit = materials(materials->pigment.transmit);
  }
  return geometry.needs.textures
             ? textured(*geometry.scene, pigments, materials(materials->texture), lanes, context)
             : pigments;
}

/// The colour that a surface shows of itself: its pigment, less what it lets through.
HWY_INLINE Vector body_color(const Geometry& geometry, const Pigments& pigments) {
  if (!geometry.needs.clear_pigments()) return pigments.color;
  const Float filtered = geometry.scene->conventions.dark_filters_stay_opaque
                             ? pigments.filter * largest(pigments.color)
                             : pigments.filter;
  return pigments.color * (1.0F - filtered - pigments.transmit);
}

HWY_INLINE Float coverage_of(const Material& used, const Records<Material>& materials,
                             const Pigments& pigments) {
  if (used.dissolves == 0) return splat(1.0F);
  return 1.0F - zero_unless(equal(materials(materials->dissolves), 1), pigments.transmit);
}

/// Fills `batch`, and returns what the surface shows with no light: its ambient term and its emission.
HWY_INLINE Vector bind_material(const Workspace& work, BsdfBatch& batch, std::size_t at,
                                const Records<Material>& materials, Mask lanes, const Pigments& pigments) {
  const Scene& scene = *work.geometry->scene;
  const Material& used = work.geometry->needs.material;
  Vector body = body_color(*work.geometry, pigments);
  bind_lobes({work, at, lanes, materials, pigments.color, body, coverage_of(used, materials, pigments)},
             batch);
  if (used.two_sided != 0) store(batch.two_sided, at, materials(materials->two_sided));

  Vector ambient = materials(materials->ambient);
  if (work.rules.conversion() != nullptr) ambient = ambient * materials(materials->ambient_emission);
  Vector unlit =
      (scene.conventions.pigments_tint_ambient ? ambient * body : ambient) * splat(scene.ambient_light);
  return is_zero(used.emission) ? unlit : unlit + body * materials(materials->emission);
}

/// What the delta lobes need of the pigments.
HWY_INLINE void bind_delta_lobes(Workspace& work, std::size_t at, const Records<Material>& materials,
                                 const Pigments& pigments) {
  const Material& used = work.geometry->needs.material;
  if (used.bsdf.reflection.metallic != 0) store(work.materials.pigment, at, pigments.color);
  if (used.bsdf.transmission.is_used())
    store(work.materials.transmittance, at, albedo(used.bsdf.transmission, materials, pigments));
  if (used.dissolves != 0) store(work.materials.coverage, at, coverage_of(used, materials, pigments));
}

/// What -q shows.
HWY_INLINE Vector quick_radiance(const Workspace& work, const RayBatch& rays, std::size_t at,
                                 const Records<Material>& materials, const Vector& color) {
  Vector quick = materials(materials->quick_color);
  return select(quick.x < 0, color, quick) *
         (-kWhiteLevel * dot(load(work.surfaces.normal, at), load(rays.direction, at)));
}

inline void apply_materials(Workspace& work, const RayBatch& rays) {
  const Geometry& geometry = *work.geometry;
  const Scene& scene = *geometry.scene;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    const Mask hit = is_set(work.surfaces.material, at);
    const bool has_misses = !all(hit);
    if (has_misses) store(work.radiance, at, background_of(work, rays, at));
    store(work.materials.lit, at, splat(0));
    if (none(hit)) continue;
    Records materials(scene.materials.data(), load(work.surfaces.material, at), hit);
    assert(none(
        greater(load(work.surfaces.material, at), static_cast<std::int32_t>(scene.materials.size()) - 1)));
    Pigments pigments =
        pigments_of(geometry, materials, hit, [&]() GLINT_INLINED { return texture_context(work, at); });
    if (work.rules.quick) {
      store(work.radiance, at, hit, quick_radiance(work, rays, at, materials, pigments.color));
      continue;
    }
    const Mask lit =
        geometry.needs.closed_glass ? hit & ~inside_closed_glass(work, rays, at, materials) : hit;
    Vector unlit = zero_unless(lit, bind_material(work, work.materials.bsdf, at, materials, lit, pigments));
    store(work.radiance, at, has_misses ? select(hit, unlit, load(work.radiance, at)) : unlit);
    bind_delta_lobes(work, at, materials, pigments);
    store(work.materials.lit, at, select(lit, splat(1), splat(0)));
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
