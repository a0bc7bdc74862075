/// @file
/// From a hit to a surface: where it is, and which way it faces.
#pragma once

#include "kernels/kernels.h"
#include "kernels/packet/surface/normals.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Where a ray met a surface. The members are those of ParameterBatch.
struct SurfacePoint {
  Vector point, outward;
  Float error, u, v;
  Int index;
};

HWY_INLINE SurfacePoint surface_at(const Geometry& geometry, const HitBatch& hits, std::size_t at, Mask lanes,
                                   const Ray& ray, Float distance) {
  // About four units in the last place.
  constexpr float kRelativeError = 0x1p-21F;
  Vector point = point_at(ray, distance);
  auto [outward, magnitude] = geometric_normal(geometry, hits, at, lanes, ray);
  Vector shares = geometry.needs.textures && geometry.needs.corner_weights ? barycentrics(hits, at) : black();
  return {point,    outward,  kRelativeError * (magnitude + dot(abs(outward), abs(point)) + distance),
          shares.y, shares.z, load(hits.index, at)};
}

HWY_INLINE void store(ParameterBatch& parameters, std::size_t at, const SurfacePoint& surface) {
  store(parameters.point, at, surface.point);
  store(parameters.outward, at, surface.outward);
  store(parameters.error, at, surface.error);
  store(parameters.u, at, surface.u);
  store(parameters.v, at, surface.v);
  store(parameters.second_weight, at, surface.u);
  store(parameters.third_weight, at, surface.v);
  store(parameters.index, at, surface.index);
}

HWY_INLINE void store_facing(ParameterBatch& parameters, std::size_t at, const Vector& normal,
                             const Vector& direction) {
  store(parameters.normal, at, normal);
  store(parameters.direction, at, direction);
}

/// The step from the point to a place that is surely on the ray's side of the surface. It also goes a little
/// back along the ray, so that a hit in the very corner of a room stays before the other wall.
HWY_INLINE Vector offset_from(const Scene& scene, const SurfacePoint& surface, const Ray& ray) {
  // spawn_point() may use the offset as the geometric normal, to pick a side. It must then be parallel to it.
  const float longest = scene.conventions.smooth_normals_decide_sides ? 0 : scene.epsilon / 16;
  const Float retreat = min(surface.error, splat(longest));
  return facing(surface.outward, ray.direction) * max(surface.error, splat(scene.epsilon)) -
         ray.direction * retreat;
}

HWY_INLINE Int material_at(const Scene& scene, const HitBatch& hits, std::size_t at, Mask lanes) {
  Records objects(scene.objects.data(), load(hits.object, at), lanes);
  return objects(objects->material);
}

HWY_INLINE Vector shading_normal(const Workspace& work, std::size_t at, Mask lanes, const Ray& ray,
                                 const Vector& outward) {
  const Geometry& geometry = *work.geometry;
  if (!geometry.needs.smooth_normals) return facing(outward, ray.direction);
  Vector smooth = smooth_normal(geometry, work.hits, at, lanes, ray, outward);
  if (geometry.scene->conventions.smooth_normals_decide_sides) return facing(smooth, ray.direction);
  return select(dot(outward, ray.direction) > 0, -smooth, smooth);
}

inline void find_surfaces(Workspace& work, const RayBatch& rays) {
  const Geometry& geometry = *work.geometry;
  SurfaceBatch& surfaces = work.surfaces;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    store(surfaces.material, at, splat(kNone));
    const Mask hit = is_set(work.hits.object, at);
    if (none(hit)) continue;
    Ray ray = load_ray(rays, at);
    SurfacePoint surface = surface_at(geometry, work.hits, at, hit, ray, load(work.hits.distance, at));
    store(surfaces.material, at, hit, material_at(*geometry.scene, work.hits, at, hit));
    store(surfaces.point, at, surface.point);
    store(surfaces.normal, at, shading_normal(work, at, hit, ray, surface.outward));
    store(surfaces.offset, at, offset_from(*geometry.scene, surface, ray));
    if (geometry.needs.closed_glass) store(surfaces.outward, at, surface.outward);
    if (geometry.needs.bumps) store(work.parameters.unbumped, at, load(surfaces.normal, at));
    if (geometry.needs.textures) store(work.parameters, at, surface);
    if (geometry.needs.facing) store_facing(work.parameters, at, load(surfaces.normal, at), ray.direction);
  }
}

/// Where a new ray starts: on the side that the old one came from, or for `through` on the other.
HWY_INLINE Vector spawn_point(const Workspace& work, std::size_t at, const Vector& direction,
                              bool through = false) {
  Vector point = load(work.surfaces.point, at);
  Vector offset = load(work.surfaces.offset, at);
  if (work.geometry->needs.free_sides) {
    return point - facing(offset, direction);
  }
  return through ? point - offset : point + offset;
}

/// The lanes whose ray has come through the inside of closed glass. See TransmissionLobe::nests.
HWY_INLINE Mask inside_closed_glass(const Workspace& work, const RayBatch& rays, std::size_t at,
                                    const Records<Material>& materials) {
  assert(work.geometry->needs.closed_glass);
  const TransmissionLobe& lobe = materials->bsdf.transmission;
  const Mask is_behind = dot(load(work.surfaces.outward, at), load(rays.direction, at)) > 0;
  if (none(is_behind)) return is_behind;
  return is_behind & (abs(materials(lobe.weight)) > 0) & equal(materials(lobe.nests), 0);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
