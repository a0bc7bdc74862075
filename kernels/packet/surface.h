/// @file
/// From a hit to a surface: where it is, which way it faces, and its colour before any light.
#pragma once

#include "kernels/kernels.h"
#include "kernels/packet/patterns.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Where a ray met a surface.
struct Contact {
  Vector point;
  Vector normal;  ///< The flat one, turned toward the ray.
  Mask from_inside;
  Float error;  ///< How far off the true surface rounding may have left the point.
};

HWY_INLINE Contact make_contact(const Ray& ray, Float distance, const HitBatch& hits, std::size_t at) {
  // About four units in the last place.
  constexpr float kRelativeError = 0x1p-21F;
  const Vector point = point_at(ray, distance);
  const Vector outward = load(hits.normal, at);
  const Mask from_inside = dot(outward, ray.direction) > 0;
  const Float magnitude = load(hits.magnitude, at) + dot(abs(outward), abs(point)) + distance;
  return {point, select(from_inside, -outward, outward), from_inside, kRelativeError * magnitude};
}

/// The step from the point to a place that is surely on the ray's side of the surface.
HWY_INLINE Vector lift_off(const Scene& scene, const Contact& contact) {
  return contact.normal * max(contact.error, splat(scene.epsilon));
}

HWY_INLINE Vector shading_normal(const Workspace& work, std::size_t at, const Ray& ray,
                                 const Contact& contact) {
  if (!work.geometry->has_detail) return contact.normal;
  const Vector smooth = load(work.hits.smooth_normal, at);
  if (work.geometry->scene->conventions.smooth_normals_decide_sides) return facing(smooth, ray.direction);
  return select(contact.from_inside, -smooth, smooth);
}

/// Where a new ray starts: on the side that the old one came from, or for `through` on the other.
HWY_INLINE Vector start_of(const Workspace& work, std::size_t at, const Vector& direction,
                           bool through = false) {
  const Vector point = load(work.surfaces.point, at);
  const Vector lift = load(work.surfaces.lift, at);
  if (work.geometry->has_detail && work.geometry->scene->conventions.smooth_normals_decide_sides) {
    return point - facing(lift, direction);
  }
  return through ? point - lift : point + lift;
}

HWY_INLINE Vector absorbed(Color absorption, Float distance) {
  return {exp(-absorption.x * distance), exp(-absorption.y * distance), exp(-absorption.z * distance)};
}

/// Stores the lanes' colour before direct light, and whether that light matters to them.
HWY_INLINE void start_color(Workspace& work, RayBatch& rays, std::size_t at, const Material& material,
                            Mask lanes, Mask from_inside) {
  const Scene& scene = *work.geometry->scene;
  SurfaceBatch& surfaces = work.surfaces;
  Vector pigment = splat(material.pigment);
  if (material.image.texture != kNone) {
    const Vector texel = sample_image(scene, material.image, work.hits, at);
    store(surfaces.texel, at, lanes, texel);
    pigment = pigment * texel;
  }
  if (work.rules.quick) {
    const Float cosine = -dot(load(surfaces.normal, at), load(rays.direction, at));
    return store(surfaces.color, at, lanes, pigment * (kWhiteLevel * cosine));
  }
  store(surfaces.color, at, lanes, splat(material.ambient * scene.ambient_light));
  if (material.optics == Optics::kDielectric) {
    const Mask inside = lanes & from_inside;
    const Vector kept = absorbed(material.absorption, load(work.hits.distance, at));
    store(rays.weight, at, inside, load(rays.weight, at) * kept);
    store(surfaces.color, at, inside, grey(splat(0.0F)));
    lanes = lanes & ~inside;
  }
  store(surfaces.lit_material, at, lanes, load(work.hits.material, at));
}

inline void prepare_surfaces(Workspace& work, RayBatch& rays) {
  const Scene& scene = *work.geometry->scene;
  HitBatch& hits = work.hits;
  SurfaceBatch& surfaces = work.surfaces;
  const Color background = rays.generation == 0 ? scene.background : scene.secondary_background;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    store(surfaces.color, at, splat(background));
    store(surfaces.lit_material, at, splat(kNone));
    const Mask hit = is_set(hits.object, at);
    if (none(hit)) continue;

    const Ray ray = load_ray(rays, at);
    const Contact contact = make_contact(ray, load(hits.distance, at), hits, at);
    store(surfaces.point, at, contact.point);
    store(surfaces.lift, at, lift_off(scene, contact));
    store(surfaces.normal, at, shading_normal(work, at, ray, contact));
    if (!scene.frames.empty()) settle_checkers(scene, hits.material, at, hit, contact.point, contact.error);
    for_each_material(scene.materials, hits.material, at, hit,
                      [&](const Material& material, Mask lanes)
                          HWY_ATTR { start_color(work, rays, at, material, lanes, contact.from_inside); });
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
