/// @file
/// From a surface to its material: the terms that the lights work on, with textures applied.
#pragma once

#include "kernels/all_textures.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

inline Pigments evaluate_texture(const Scene& scene, std::int32_t texture, Mask lanes,
                                 const SurfacePoint& surface) {
  Pigments pigments = opaque(black());
  if (none(lanes)) return pigments;
  std::visit([&](const auto& kind) HWY_ATTR { pigments = evaluate(scene, kind, lanes, surface); },
             scene.textures[texture]);
  return pigments;
}

/// `surface()` is called only if a texture needs it.
template <typename GetSurface>
HWY_INLINE Pigments pigments_of(const Geometry& geometry, const Records<Material>& materials, Mask lanes,
                                const GetSurface& surface) {
  Pigments pigments = opaque(materials(materials->pigment.color));
  if (geometry.needs.filters) {
    pigments.filter = materials(materials->pigment.filter);
    pigments.transmit = materials(materials->pigment.transmit);
  }
  if (!geometry.needs.textures) return pigments;
  Column<std::int32_t> textures;
  store(textures, 0, materials(materials->texture));
  for_each_value(
      textures, 0, lanes & is_set(textures, 0), [&](std::int32_t texture, Mask same) GLINT_INLINED {
        pigments = select(same, evaluate_texture(*geometry.scene, texture, same, surface()), pigments);
      });
  return pigments;
}

/// The colour that a surface shows of itself: its pigment, less what it lets through.
HWY_INLINE Vector body_color(const Geometry& geometry, const Pigments& pigments) {
  if (!geometry.needs.filters) return pigments.color;
  const Float filtered = geometry.scene->conventions.dark_filters_stay_opaque
                             ? pigments.filter * largest(pigments.color)
                             : pigments.filter;
  return pigments.color * (1.0F - filtered - pigments.transmit);
}

HWY_INLINE void store_highlight(HighlightColumns& columns, std::size_t at, const Records<Material>& materials,
                                const Highlight& highlight) {
  store(columns.color, at, materials(highlight.color));
  store(columns.exponent, at, materials(highlight.exponent));
}

/// Returns the ambient term.
HWY_INLINE Vector store_terms(Workspace& work, std::size_t at, const Records<Material>& materials,
                              const Pigments& pigments) {
  const Scene& scene = *work.geometry->scene;
  const Needs& needs = work.geometry->needs;
  const Reflectance& reflectance = materials->reflectance;
  MaterialBatch& terms = work.materials;
  const Vector body = body_color(*work.geometry, pigments);
  store(terms.diffuse, at, body * materials(reflectance.diffuse));
  if (needs.blinn) store_highlight(terms.blinn, at, materials, reflectance.blinn);
  if (needs.phong) store_highlight(terms.phong, at, materials, reflectance.phong);
  if (needs.metallic)
    store(terms.metal_tint, at, (pigments.color - grey(splat(1.0F))) * materials(reflectance.metallic));
  if (needs.filters) store(terms.passage, at, passage(pigments));
  const Vector ambient = materials(reflectance.ambient);
  return (scene.conventions.pigments_tint_ambient ? ambient * body : ambient) * splat(scene.ambient_light);
}

inline void apply_materials(Workspace& work, const RayBatch& rays) {
  const Geometry& geometry = *work.geometry;
  const Scene& scene = *geometry.scene;
  const Vector background = splat(rays.generation == 0 ? scene.background : scene.secondary_background);
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    store(work.radiance, at, background);
    store(work.materials.lit, at, splat(0));
    const Mask hit = is_set(work.surfaces.material, at);
    if (none(hit)) continue;
    const Records materials(scene.materials.data(), load(work.surfaces.material, at), hit);
    const Pigments pigments = pigments_of(geometry, materials, hit,
                                          [&]() GLINT_INLINED { return load_surface(work.surfaces, at); });
    if (work.rules.quick) {
      const Float cosine = -dot(load(work.surfaces.normal, at), load(rays.direction, at));
      store(work.radiance, at, hit, pigments.color * (kWhiteLevel * cosine));
      continue;
    }
    const Mask lit = geometry.needs.dielectrics ? hit & ~inside_dielectric(work, rays, at, materials) : hit;
    store(work.radiance, at, hit, zero_unless(lit, store_terms(work, at, materials, pigments)));
    store(work.materials.lit, at, select(lit, splat(1), splat(0)));
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
