/// @file
/// How much of a light gets through along shadow rays.
#pragma once

#include "kernels/packet/scatter/interior.h"
#include "kernels/packet/search/search.h"
#include "kernels/packet/shading/coats.h"
#include "kernels/packet/shading/materials.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// What a filter's inside does to a shadow ray at its surface.
HWY_INLINE Vector interior_tint(const Workspace& work, std::size_t at, const Records<Material>& materials,
                                Mask lanes, const Site& site, const Vector& direction) {
  const Vector outward = load(site.charts.outward, at);
  const Float cosine = dot(outward, direction);
  Mask leaves = no_lanes();
  for_each_value(work.crossings.object, at, lanes, [&](std::int32_t object, Mask same) GLINT_INLINED {
    leaves = leaves | (same & (work.geometry->scene->objects[object].inverted ? cosine < 0 : cosine > 0));
  });
  const Interior& interior = materials->optics.interior;
  const Float caustics = materials(interior.caustics);
  Vector normal = facing(outward, direction);
  if (work.geometry->needs.bends) {
    Column<std::int32_t> bends;
    store(bends, 0, materials(materials->bend));
    for_each_value(bends, 0, lanes & (abs(caustics) > 0), [&](std::int32_t bend, Mask same) GLINT_INLINED {
      normal = select(same, bent_normal(*work.geometry->scene, bend, same, site, normal), normal);
    });
  }
  return select(leaves & (materials(interior.fade_power) > 0),
                faded(materials, load(work.crossings.distance, at)), grey(splat(1.0F))) *
         (1.0F + zero_unless(abs(caustics) > 0, power(abs(dot(normal, direction)), caustics)));
}

/// What a shadow ray keeps at the surface of a filter.
HWY_INLINE Vector tint_at(Workspace& work, std::size_t at, const Records<Material>& materials, Mask lanes,
                          const SurfacePoint& surface, const Vector& direction) {
  const Geometry& geometry = *work.geometry;
  const auto site = [&]() GLINT_INLINED {
    store(work.crossing_charts, at, surface);
    return Site{surface.point, surface.error, work.crossing_charts, at, nullptr};
  };
  Vector tint = passage(geometry.needs, materials, pigments_of(geometry, materials, lanes, site));
  if (geometry.needs.coats) {
    Column<std::int32_t> coatings;
    store(coatings, 0, materials(materials->coating));
    for_each_value(
        coatings, 0, lanes & is_set(coatings, 0), [&](std::int32_t coating, Mask same) GLINT_INLINED {
          tint =
              select(same, coated_passage(geometry, geometry.scene->coatings[coating], same, site()), tint);
        });
  }
  return geometry.needs.interiors ? tint * interior_tint(work, at, materials, lanes, site(), direction)
                                  : tint;
}

/// Follows shadow rays from surface to surface, and returns the share of light that is left. Stepping over a
/// surface counts it once, even where two triangles share the edge that the ray goes through.
/// work.crossings holds the first surface, which is at `distance`.
HWY_NOINLINE inline Vector passage_beyond(Workspace& work, BatchSearch<Goal::kNearest>& batch, std::size_t at,
                                          Ray ray, Float t_max, Float distance) {
  const Geometry& geometry = *work.geometry;
  const Scene& scene = *geometry.scene;
  HitBatch& crossings = work.crossings;
  Vector left = zero_unless(t_max > 0, grey(splat(1.0F)));
  for (Mask hit = is_set(crossings.object, at); any(hit); hit = is_set(crossings.object, at)) {
    const Records materials(scene.materials.data(), material_at(scene, crossings, at, hit), hit);
    const Mask filters = hit & equal(materials(materials->optics.kind), Optics::kFilter);
    Vector tint = black();
    Vector step = black();
    if (any(filters)) {
      store(crossings.distance, at, distance);
      const SurfacePoint surface = surface_at(geometry, crossings, at, filters, ray, distance);
      tint = zero_unless(filters, tint_at(work, at, materials, filters, surface, ray.direction));
      step = offset_from(scene, surface, ray);
      ray.origin = surface.point - step;
    }
    const Mask passes = filters & is_nonzero(tint);
    store(work.light.blocker, at, hit & ~passes, load(crossings.object, at));
    left = select(hit, zero_unless(passes, left * tint), left);
    t_max = select(passes, t_max - distance - largest(abs(step)), splat(kFinished));
    if (none(t_max > 0)) break;
    distance = batch.search(at, ray, t_max);
  }
  return left;
}

HWY_INLINE Vector passage_along(Workspace& work, BatchSearch<Goal::kNearest>& batch, std::size_t at,
                                const Ray& ray, Float t_max) {
  return passage_beyond(work, batch, at, ray, t_max, batch.search(at, ray, t_max));
}

/// The same where no surface lets light through.
HWY_INLINE Vector passage_along(Workspace& /*work*/, BatchSearch<Goal::kAny>& batch, std::size_t at,
                                const Ray& ray, Float t_max) {
  return grey(zero_unless(batch.search(at, ray, t_max) > 0, splat(1.0F)));
}

HWY_INLINE void count_shadow_rays(RayCounts& counts, Float t_max) {
  counts.shadow += count(t_max > 0);
  counts.packets += any(t_max > 0) ? 1 : 0;
}

template <Goal kGoal>
HWY_INLINE Vector trace_shadow_rays(Workspace& work, BatchSearch<kGoal>& batch, std::size_t at,
                                    const Ray& ray, Float t_max) {
  count_shadow_rays(work.counts, t_max);
  return passage_along(work, batch, at, ray, t_max);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
