/// @file
/// From a surface to the place in its textures, and from there to a bent normal.
#pragma once

#include "kernels/all_bends.h"
#include "kernels/packet/mapping/blur.h"
#include "kernels/packet/shading/materials.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

inline Vector evaluate_bend(const Scene& scene, std::int32_t bend, Mask lanes, const Site& site,
                            const Basis& basis) {
  Vector result;
  std::visit([&](const auto& kind) HWY_ATTR { result = bent(scene, kind, lanes, site, basis); },
             scene.bends[bend]);
  return result;
}

/// For a bend that needs no tangents.
HWY_INLINE Vector bent_normal(const Scene& scene, std::int32_t bend, Mask lanes, const Site& site,
                              const Vector& normal) {
  return bend == kNone ? normal
                       : unit_or(evaluate_bend(scene, bend, lanes, site, {black(), black(), normal}), normal);
}

/// Where the bend yields no direction, as at a pole or with degenerate coordinates, the normal stays.
HWY_INLINE void bend_normals(Workspace& work, const RayBatch& rays, std::size_t at, Mask lanes,
                             const Object& object) {
  const Scene& scene = *work.geometry->scene;
  const std::int32_t bend = scene.materials[object.material].bend;
  if (bend == kNone) return;
  const std::optional<Frame>& space = scene.mappings[object.mapping].space;
  const Mask is_behind = scene.conventions.bends_face_the_ray
                             ? no_lanes()
                             : dot(load(work.charts.outward, at), load(rays.direction, at)) > 0;
  const Float side = select(is_behind, splat(-1.0F), splat(1.0F));
  const Vector normal = load(work.surfaces.normal, at) * side;
  Basis basis{load(work.charts.along_u, at), load(work.charts.along_v, at), normal};
  if (space)
    basis = {vector_into(*space, basis.along_u), vector_into(*space, basis.along_v),
             unit(normal_into(*space, normal))};
  const Vector result = evaluate_bend(scene, bend, lanes, load_site(work, at), basis);
  store(work.surfaces.normal, at, lanes,
        unit_or(space ? normal_out_of(*space, result) : result, normal) * side);
}

HWY_INLINE void map_object(Workspace& work, const RayBatch& rays, std::size_t at, Mask lanes,
                           const Object& object) {
  const Scene& scene = *work.geometry->scene;
  const Mapping& mapping = scene.mappings[object.mapping];
  if (mapping.kind == Mapping::kUnmapped) return;
  const Vector point = load(work.surfaces.point, at);
  const Chart chart = chart_at(work, at, lanes, mapping, point);
  ChartBatch& charts = work.charts;
  if (const std::optional<Frame>& space = mapping.space) {
    store(charts.point, at, lanes, point_into(*space, before_motion(*space, point, &work.hits.time[at])));
    store(charts.error, at, lanes, load(charts.error, at) * space->magnification());
  }
  store(charts.u, at, lanes, chart.u);
  store(charts.v, at, lanes, chart.v);
  if (work.geometry->needs.mipmaps) store_blur(work, rays, at, lanes, chart);
  if (work.geometry->needs.bends) {
    store(charts.along_u, at, lanes, chart.along_u);
    store(charts.along_v, at, lanes, chart.along_v);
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
  if (!work.geometry->needs.bends) return;
  for_each_mapped(work, rays, [&](std::size_t at, Mask lanes, const Object& object) GLINT_INLINED {
    bend_normals(work, rays, at, lanes, object);
  });
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
