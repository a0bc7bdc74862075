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
  assert(bump >= 0 && bump < std::ssize(scene.bumps) && any(lanes));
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
  assert(work.geometry->needs.textures && "the surface parameters are set only then");
  const std::optional<Frame>& space = scene.mappings[object.mapping].space;
  const Mask is_behind = scene.conventions.bumps_face_the_ray
                             ? no_lanes()
                             : dot(load(work.parameters.outward, at), load(rays.direction, at)) > 0;
  const Float side = select(is_behind, splat(-1.0F), splat(1.0F));
  Vector normal = load(work.surfaces.normal, at) * side;
  Basis basis{load(work.parameters.dpdu, at), load(work.parameters.dpdv, at), normal};
  if (space)
    basis = {vector_into(*space, basis.dpdu), vector_into(*space, basis.dpdv),
             unit(normal_into(*space, normal))};
  Vector result = evaluate_bump(scene, bump, lanes, texture_context(work, at), basis);
  store(work.surfaces.normal, at, lanes,
        unit_or(space ? normal_out_of(*space, result) : result, normal) * side);
  if (work.geometry->needs.facing) store(work.parameters.normal, at, lanes, load(work.surfaces.normal, at));
}

/// Moves `parameters` from the surface's own point and barycentrics to those of the mapping.
HWY_INLINE SurfaceParameters apply_mapping(const Workspace& work, const HitBatch& hits, std::size_t at,
                                           Mask lanes, const Mapping& mapping, const Vector& point,
                                           ParameterBatch& parameters) {
  SurfaceParameters mapped = parameters_at(work, hits, at, lanes, mapping, point);
  if (const std::optional<Frame>& space = mapping.space) {
    store(parameters.point, at, lanes, point_into(*space, before_motion(*space, point, &work.hits.time[at])));
    store(parameters.error, at, lanes, load(parameters.error, at) * space->magnification());
  }
  store(parameters.u, at, lanes, mapped.u);
  store(parameters.v, at, lanes, mapped.v);
  return mapped;
}

/// For the filters in Workspace::shadow_hits, whose images are read at full size.
HWY_NOINLINE inline void map_shadow_hits(Workspace& work, std::size_t at, Mask lanes) {
  const Scene& scene = *work.geometry->scene;
  Vector point = load(work.shadow_parameters.point, at);
  for_each_value(work.shadow_hits.object, at, lanes, [&](std::int32_t object, Mask same) GLINT_INLINED {
    const std::int32_t mapping = scene.objects[object].mapping;
    if (mapping != kNone && scene.mappings[mapping].kind != Mapping::kUnmapped)
      apply_mapping(work, work.shadow_hits, at, same, scene.mappings[mapping], point, work.shadow_parameters);
  });
}

HWY_INLINE void map_object(Workspace& work, const RayBatch& rays, std::size_t at, Mask lanes,
                           const Object& object) {
  const Scene& scene = *work.geometry->scene;
  assert(work.geometry->needs.mappings && object.mapping < std::ssize(scene.mappings));
  const Mapping& mapping = scene.mappings[object.mapping];
  if (mapping.kind == Mapping::kUnmapped) return;
  ParameterBatch& parameters = work.parameters;
  SurfaceParameters mapped =
      apply_mapping(work, work.hits, at, lanes, mapping, load(work.surfaces.point, at), parameters);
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
  if (!work.geometry->needs.bumps || !work.rules.has_bumps) return;
  for_each_mapped(work, rays, [&](std::size_t at, Mask lanes, const Object& object) GLINT_INLINED {
    bump_normals(work, rays, at, lanes, object);
  });
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
