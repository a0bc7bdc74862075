/// @file
/// From a surface to its material: the terms that the lights work on, with textures applied.
#pragma once

#include "kernels/packet/mapping/textures.h"
#include "kernels/packet/material/background.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

template <typename GetContext>
HWY_INLINE Pigments pigments_of(const Geometry& geometry, const Records<Material>& materials, Mask lanes,
                                const GetContext& context) {
  Pigments pigments = opaque(materials(materials->pigment.color));
  if (geometry.needs.clear_pigments) {
    pigments.filter = materials(materials->pigment.filter);
    pigments.transmit = materials(materials->pigment.transmit);
  }
  return geometry.needs.textures
             ? textured(*geometry.scene, pigments, materials(materials->texture), lanes, context)
             : pigments;
}

/// The colour that a surface shows of itself: its pigment, less what it lets through.
HWY_INLINE Vector body_color(const Geometry& geometry, const Pigments& pigments) {
  if (!geometry.needs.clear_pigments) return pigments.color;
  const Float filtered = geometry.scene->conventions.dark_filters_stay_opaque
                             ? pigments.filter * largest(pigments.color)
                             : pigments.filter;
  return pigments.color * (1.0F - filtered - pigments.transmit);
}

/// The share of light that goes through a surface.
HWY_INLINE Vector transmittance(const Needs& needs, const Records<Material>& materials,
                                const Pigments& pigments) {
  if (!needs.dissolves) return transmittance(pigments);
  return fma(materials(materials->optics.transmittance), 1.0F - pigments.transmit, transmittance(pigments));
}

HWY_INLINE void store_highlight(HighlightColumns& columns, std::size_t at, const Records<Material>& materials,
                                const Highlight& highlight) {
  store(columns.color, at, materials(highlight.color));
  store(columns.exponent, at, materials(highlight.exponent));
}

/// Returns what the surface shows with no light.
HWY_INLINE Vector store_terms(const Workspace& work, MaterialBatch& terms, std::size_t at,
                              const Records<Material>& materials, Mask lanes, const Pigments& pigments) {
  const Scene& scene = *work.geometry->scene;
  const Needs& needs = work.geometry->needs;
  const Reflectance& reflectance = materials->reflectance;
  const Vector body = body_color(*work.geometry, pigments);
  store(terms.diffuse, at, body * materials(reflectance.diffuse));
  if (needs.blinn) store_highlight(terms.blinn, at, materials, reflectance.blinn);
  if (needs.highlight_textures) {
    const auto context = [&]() GLINT_INLINED { return texture_context(work, at); };
    store(terms.blinn.color, at,
          textured(scene, opaque(load(terms.blinn.color, at)), materials(materials->highlight_texture), lanes,
                   context)
              .color);
  }
  if (needs.brdfs) {
    store(terms.brdf, at, materials(reflectance.brdf.kind));
    if (needs.blinn)
      store(terms.blinn.color, at, load(terms.blinn.color, at) * materials(reflectance.brdf.scale));
  }
  if (needs.brilliance) store(terms.brilliance, at, materials(reflectance.brilliance));
  if (needs.grain) store(terms.grain, at, pigments.color * materials(reflectance.grain));
  if (needs.two_sided) store(terms.two_sided, at, materials(reflectance.two_sided));
  if (needs.fresnel_term) store(terms.pigment, at, pigments.color);
  if (needs.phong) store_highlight(terms.phong, at, materials, reflectance.phong);
  if (needs.metallic)
    store(terms.metal_tint, at, (pigments.color - grey(splat(1.0F))) * materials(reflectance.metallic));
  if (needs.filters) store(terms.transmittance, at, transmittance(needs, materials, pigments));
  if (needs.dissolves) {
    store(terms.coverage, at, 1.0F - pigments.transmit);
    store(terms.blinn.color, at, load(terms.blinn.color, at) * load(terms.coverage, at));
  }
  const Vector ambient = materials(reflectance.ambient);
  const Vector unlit =
      (scene.conventions.pigments_tint_ambient ? ambient * body : ambient) * splat(scene.ambient_light);
  return needs.emission ? unlit + body * materials(reflectance.emission) : unlit;
}

/// What -q shows.
HWY_INLINE Vector quick_radiance(const Workspace& work, const RayBatch& rays, std::size_t at,
                                 const Records<Material>& materials, const Vector& color) {
  const Vector quick = materials(materials->quick_color);
  return select(quick.x < 0, color, quick) *
         (-kWhiteLevel * dot(load(work.surfaces.normal, at), load(rays.direction, at)));
}

inline void apply_materials(Workspace& work, const RayBatch& rays) {
  const Geometry& geometry = *work.geometry;
  const Scene& scene = *geometry.scene;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    store(work.radiance, at, background_of(work, rays, at));
    store(work.materials.lit, at, splat(0));
    const Mask hit = is_set(work.surfaces.material, at);
    if (none(hit)) continue;
    const Records materials(scene.materials.data(), load(work.surfaces.material, at), hit);
    const Pigments pigments =
        pigments_of(geometry, materials, hit, [&]() GLINT_INLINED { return texture_context(work, at); });
    if (work.rules.quick) {
      store(work.radiance, at, hit, quick_radiance(work, rays, at, materials, pigments.color));
      continue;
    }
    const Mask lit = geometry.needs.dielectrics ? hit & ~inside_dielectric(work, rays, at, materials) : hit;
    store(work.radiance, at, hit,
          zero_unless(lit, store_terms(work, work.materials, at, materials, lit, pigments)));
    store(work.materials.lit, at, select(lit, splat(1), splat(0)));
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
