/// @file
/// What one light adds to each surface if nothing is in its way.
#pragma once

#include <numbers>

#include "kernels/kernels.h"
#include "kernels/packet/probe.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Unit vectors at a lit point.
struct Incidence {
  Vector normal;
  Vector view;  ///< The way that the ray was going.
  Vector to_light;
  Float cosine;  ///< normal·to_light.
};

HWY_INLINE Vector highlight(const Highlight& model, Float cosine) {
  return splat(model.color) * power(clamp(cosine, 0, 1), model.exponent);
}

/// The share of a metal's tint that a highlight keeps: an empirical curve that falls to 0 at grazing light.
HWY_INLINE Float tint_share(Float cosine) {
  const Float slant = acos(cosine) * (2 / std::numbers::pi_v<float>);
  return 1.0F - clamp(0.014567225F / square(slant - 1.12F) - 0.011612903F, 0, 1);
}

HWY_INLINE Vector specular_reflectance(const Material& material, const Incidence& at) {
  Vector specular = grey(splat(0.0F));
  if (!is_zero(material.blinn.color)) {
    const Vector halfway = at.to_light - at.view;
    specular = highlight(material.blinn, dot(at.normal, halfway) / length(halfway));
  }
  if (!is_zero(material.phong.color)) {
    const Float cosine = dot(reflect(at.view, at.normal), at.to_light);
    specular = specular + zero_unless(cosine > 0, highlight(material.phong, cosine));
  }
  if (is_zero(material.metal_tint)) return specular;
  return specular * fma(splat(material.metal_tint), tint_share(at.cosine), grey(splat(1.0F)));
}

/// Aims from just off the surface. The light may itself lie on one, so the ray stops as far short of it, or
/// goes a little past it, to give the same answer at every pixel.
HWY_INLINE void aim_shadow_rays(Workspace& work, std::size_t at, Mask lanes, const Vector& to_light) {
  const Vector lift = load(work.surfaces.lift, at);
  const Vector path = to_light - lift;
  const Float distance = length(path);
  const Float rounding = distance * 4e-6F;
  const Float reach = work.geometry->scene->conventions.surfaces_hide_their_lights
                          ? distance + rounding
                          : max(distance - rounding - largest(abs(lift)), splat(1e-30F));
  store(work.light.direction, at, path * (1.0F / distance));
  store(work.light.reach, at, select(lanes, reach, splat(kFinished)));
}

/// Returns the lanes that the light can change.
HWY_INLINE Mask shade_packet(Workspace& work, const RayBatch& rays, std::size_t at, const Light& light) {
  const SurfaceBatch& surfaces = work.surfaces;
  Mask lit = is_set(surfaces.lit_material, at);
  if (none(lit)) return lit;
  const Vector offset = splat(light.position) - load(surfaces.point, at);
  const Float nearness = 1.0F / length(offset);
  const Vector normal = load(surfaces.normal, at);
  const Vector to_light = offset * nearness;
  const Incidence incidence{normal, load(rays.direction, at), to_light, dot(normal, to_light)};
  lit = lit & (incidence.cosine > 0);
  if (none(lit)) return lit;

  Vector diffuse = grey(splat(0.0F));
  Vector specular = diffuse;
  for_each_material(work.geometry->scene->materials, surfaces.lit_material, at, lit,
                    [&](const Material& material, Mask lanes) HWY_ATTR {
                      Vector albedo = splat(material.diffuse);
                      if (material.image.texture != kNone) albedo = albedo * load(surfaces.texel, at);
                      diffuse = select(lanes, albedo * incidence.cosine, diffuse);
                      specular = select(lanes, specular_reflectance(material, incidence), specular);
                    });
  const Vector arriving = splat(light.intensity) * (light.fades ? square(nearness) : splat(1.0F));
  store(work.light.diffuse, at, diffuse * arriving);
  store(work.light.specular, at, specular * arriving);
  // The faint skirt of a highlight on glass is not worth a shadow ray: a million such terms make one level.
  constexpr float kUnseen = 1e-6F;
  lit = lit & (largest(abs((diffuse + specular) * arriving)) > kUnseen);
  aim_shadow_rays(work, at, lit, offset);
  return lit;
}

inline bool shade(Workspace& work, const RayBatch& rays, const Light& light) {
  Mask needed = no_lanes();
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    store(work.light.reach, at, splat(kFinished));
    store(work.light.blocker, at, splat(kNone));
    needed = needed | shade_packet(work, rays, at, light);
  }
  return any(needed);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
