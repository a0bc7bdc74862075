/// @file
/// Bounced light, from the irradiance cache. See Radiosity.
#pragma once

#include "kernels/packet/core/warp.h"
#include "kernels/packet/material/surface_bsdf.h"
#include "kernels/packet/parts/probe.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

inline bool find_albedos(Workspace& work, const RayBatch& rays) {
  const Needs& needs = work.geometry->needs;
  IndirectBatch& indirect = work.indirect;
  Mask needed = no_lanes();
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    Vector albedo = black();
    // The diffuse lobe is the first.
    if (needs.smooth_lobes[0] && any(lit_lanes(work, at))) {
      for_each_part<true>(work, needs.material, at, [&](const SurfacePart<true>& part) GLINT_INLINED {
        albedo = albedo + zero_unless(part.lanes, part.weighted(load(part.bsdf.batch.lobes[0].color, at)));
      });
    }
    const Mask lanes = largest(abs(albedo * load(rays.throughput, at))) > work.rules.min_weight;
    store(indirect.albedo, at, zero_unless(lanes, albedo));
    store(indirect.normal, at, load(needs.bumps ? work.parameters.unbumped : work.surfaces.normal, at));
    store(indirect.irradiance, at, black());
    store(indirect.weight, at, splat(0.0F));
    needed = needed | lanes;
  }
  return any(needed);
}

/// Falls smoothly to 0 as Ward's estimate of the error comes to its bound.
HWY_INLINE Float weight_of(const IrradianceRecord& record, const Vector& point, const Vector& normal,
                           float error_bound) {
  Vector way = point - splat(record.point);
  const Float distance = length(way);
  const Float turn = sqrt(max(1.0F - dot(normal, splat(record.normal)), splat(0.0F)));
  const Float room = 1.0F - fma(distance, splat(1 / record.radius), 2.0F * turn) * (1 / error_bound);
  // A record that stands before the point, as on a step, does not see what the point does.
  constexpr float kMostSine = 0.1F;
  const Float behind = -0.5F * dot(way, normal + splat(record.normal)) /
                       fma(distance, splat(kMostSine), splat(1e-3F * record.radius));
  return zero_unless(room > 0, square(room) * clamp(1.0F - behind, 0, 1));
}

inline void interpolate_irradiance(Workspace& work, const RayBatch& rays, const IrradianceCache& cache,
                                   bool follows_bumps) {
  IndirectBatch& indirect = work.indirect;
  for (std::size_t at = 0; at < rays.count && !cache.tree.empty(); at += kLanes) {
    const Mask lanes = is_nonzero(load(indirect.albedo, at));
    if (none(lanes)) continue;
    Vector point = load(work.surfaces.point, at);
    Vector normal = load(indirect.normal, at);
    Vector tilt = load(work.surfaces.normal, at) - normal;
    Vector total = black();
    Float weights = splat(0.0F);
    Float shares = splat(1e-37F);
    walk_parts(
        cache.tree, {}, [&](const Bounds& box) GLINT_INLINED { return lanes & is_within(box, point); },
        [&](const PartNode& leaf, Mask near) GLINT_INLINED {
          const IrradianceRecord& record = cache.records[leaf.index];
          const Float weight = zero_unless(near, weight_of(record, point, normal, cache.error_bound));
          Vector irradiance = splat(record.irradiance);
          if (follows_bumps) irradiance = irradiance + vector_out_of({.axes = record.gradient}, tilt);
          total = fma(irradiance, weight * record.priority, total);
          shares = fma(weight, splat(record.priority), shares);
          weights = weights + weight;
        });
    store(indirect.irradiance, at, (follows_bumps ? max(total, black()) : total) * (weights / shares));
    store(indirect.weight, at, weights);
  }
}

inline void add_irradiance(Workspace& work, const RayBatch& rays, const Radiosity& radiosity) {
  const IndirectBatch& indirect = work.indirect;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    const Mask lanes = load(indirect.weight, at) > 0;
    Vector mean = load(indirect.irradiance, at) * (radiosity.brightness / load(indirect.weight, at));
    Vector light = zero_unless(
        lanes, mix(mean, grey(greyscale(mean)), splat(radiosity.greyness)) * load(indirect.albedo, at));
    if (work.lookups != nullptr)
      record_lookups(texture_context(work, at), lanes, Lookup::kIrradiance, load(indirect.albedo, at), light);
    store(work.radiance, at, load(work.radiance, at) + light);
  }
}

inline void aim_gather_rays(RayBatch& rays, const TilePlaces& points) {
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    const Float height = min(fraction(load(points.x, at)), splat(kBelowOne));
    store(rays.direction, at,
          around(load(rays.direction, at), sqrt(1.0F - height), sqrt(height), fraction(load(points.y, at))));
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
