/// @file
/// From a surface to the place in its textures, and from there to a bumped normal.
#pragma once

#include "kernels/all_bumps.h"
#include "kernels/packet/mapping/filter_width.h"
#include "kernels/packet/mapping/textures.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

inline Vector evaluate_bump(const Scene& scene, std::int32_t bump, Mask lanes, const TextureContext& context,
                            const Basis& basis) {
  Vector result;
  std::visit([&](const auto& kind) HWY_ATTR { result = perturb(scene, kind, lanes, context, basis); },
             scene.bumps[bump]);
  return result;
}

/// For a bump that needs no tangents.
HWY_INLINE Vector bumped_normal(const Scene& scene, std::int32_t bump, Mask lanes,
                                const TextureContext& context, const Vector& normal) {
  return bump == kNone
             ? normal
             : unit_or(evaluate_bump(scene, bump, lanes, context, {black(), black(), normal}), normal);
}

/// Where the bump yields no direction, as at a pole or with degenerate coordinates, the normal stays.
HWY_INLINE void bump_normals(Workspace& work, const RayBatch& rays, std::size_t at, Mask lanes,
                             const Object& object) {
  const Scene& scene = *work.geometry->scene;
  const std::int32_t bump = scene.materials[object.material].bump;
  if (bump == kNone) return;
  const std::optional<Frame>& space = scene.mappings[object.mapping].space;
  const Mask is_behind = scene.conventions.bumps_face_the_ray
                             ? no_lanes()
                             : dot(load(work.parameters.outward, at), load(rays.direction, at)) > 0;
  const Float side = select(is_behind, splat(-1.0F), splat(1.0F));
  const Vector normal = load(work.surfaces.normal, at) * side;
  Basis basis{load(work.parameters.dpdu, at), load(work.parameters.dpdv, at), normal};
  if (space)
    basis = {vector_into(*space, basis.dpdu), vector_into(*space, basis.dpdv),
             unit(normal_into(*space, normal))};
  const Vector result = evaluate_bump(scene, bump, lanes, texture_context(work, at), basis);
  store(work.surfaces.normal, at, lanes,
        unit_or(space ? normal_out_of(*space, result) : result, normal) * side);
}

HWY_INLINE void map_object(Workspace& work, const RayBatch& rays, std::size_t at, Mask lanes,
                           const Object& object) {
  const Scene& scene = *work.geometry->scene;
  const Mapping& mapping = scene.mappings[object.mapping];
  if (mapping.kind == Mapping::kUnmapped) return;
  const Vector point = load(work.surfaces.point, at);
  const SurfaceParameters mapped = parameters_at(work, at, lanes, mapping, point);
  ParameterBatch& parameters = work.parameters;
  if (const std::optional<Frame>& space = mapping.space) {
    store(parameters.point, at, lanes, point_into(*space, before_motion(*space, point, &work.hits.time[at])));
    store(parameters.error, at, lanes, load(parameters.error, at) * space->magnification());
  }
  store(parameters.u, at, lanes, mapped.u);
  store(parameters.v, at, lanes, mapped.v);
  if (work.geometry->needs.mipmaps) store_filter_widths(work, rays, at, lanes, mapped);
  if (work.geometry->needs.bumps) {
    store(parameters.dpdu, at, lanes, mapped.dpdu);
    store(parameters.dpdv, at, lanes, mapped.dpdv);
  }
}

/// Calls `visit(at, lanes, object)` for each object with a mapping, in each packet.
template <typename Visit>
HWY_INLINE void for_each_mapped(const Workspace& work, const RayBatch& rays, const Visit& visit) {
  const std::vector<Object>& objects = work.geometry->scene->objects;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    for_each_value(work.hits.object, at, is_set(work.hits.object, at),
                   [&](std::int32_t object, Mask same) GLINT_INLINED {
                     if (objects[object].mapping != kNone) visit(at, same, objects[object]);
                   });
  }
}

/// Short loops, one after another, let the processor overlap their packets' long chains of steps.
inline void map_surfaces(Workspace& work, const RayBatch& rays) {
  for_each_mapped(work, rays, [&](std::size_t at, Mask lanes, const Object& object) GLINT_INLINED {
    map_object(work, rays, at, lanes, object);
  });
  if (!work.geometry->needs.bumps) return;
  for_each_mapped(work, rays, [&](std::size_t at, Mask lanes, const Object& object) GLINT_INLINED {
    bump_normals(work, rays, at, lanes, object);
  });
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
