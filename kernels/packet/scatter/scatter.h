/// @file
/// The reflected and refracted rays that hits spawn.
#pragma once

#include "kernels/packet/scatter/split.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The lanes whose child is worth tracing. Counts the rest, and notes why they are not if `outcomes` is set.
HWY_INLINE Mask admit(Workspace& work, const Vector& throughput, Float cutoff_factor, Mask too_deep,
                      Column<std::int32_t>* outcomes, std::size_t at) {
  const Float strength = largest(abs(throughput));
  const Mask spawned = strength > 0;
  const Mask too_faint = spawned & ~too_deep & (strength * cutoff_factor < work.rules.min_weight);
  work.counts.dropped += count(too_faint);
  if (outcomes != nullptr) {
    const auto code = [](SpawnOutcome outcome)
                          GLINT_INLINED { return splat(static_cast<std::int32_t>(outcome)); };
    store(*outcomes, at, spawned,
          select(too_deep, code(SpawnOutcome::kTooDeep),
                 select(too_faint, code(SpawnOutcome::kTooFaint), code(SpawnOutcome::kTraced))));
  }
  return spawned & ~too_deep & ~too_faint;
}

HWY_INLINE Float cutoff_factor_of(const Workspace& work, const RayBatch& rays, std::size_t at) {
  return work.geometry->needs.cutoff_factors ? load(rays.cutoff_factor, at) : splat(1.0F);
}

/// Off a flat mirror, or straight through a filter, a ray's apex is as far behind as its path is long.
HWY_INLINE void keep_apexes(const Workspace& work, const RayBatch& rays, std::size_t at, Mask lanes,
                            RayBatch& children) {
  if (children.has_apexes)
    pack(children.apex_distance, children.count, lanes,
         load(rays.apex_distance, at) + load(work.hits.distance, at));
}

/// The mirrors of a packet's surfaces, or of one of their layers.
struct Mirrors {
  const Column<std::int32_t>& materials;
  const VectorColumn& normals;
  Vector share;
  Mask total;  ///< Total internal reflection, which is not raised to a power.
  Float cutoff_factor;
};

HWY_INLINE void keep_powers(const Scene& scene, const Mirrors& mirrors, std::size_t at, Mask lanes,
                            RayBatch& children) {
  Records materials(scene.materials.data(), load(mirrors.materials, at), lanes);
  pack(children.power, children.count, lanes,
       select(mirrors.total, splat(1.0F), materials(materials->bsdf.reflection.power)));
}

HWY_INLINE void spawn_reflected(Workspace& work, const RayBatch& rays, std::size_t at, Mask hit,
                                const Mirrors& mirrors, RayBatch& children) {
  Vector throughput = zero_unless(hit, load(rays.throughput, at) * mirrors.share);
  const Int bounces = load(rays.bounces, at) + splat(1);
  const Mask lanes = admit(work, throughput, mirrors.cutoff_factor, greater(bounces, work.rules.max_depth),
                           work.outcomes != nullptr ? &work.outcomes->reflected : nullptr, at);
  if (none(lanes)) return;
  Vector direction =
      sample(work.geometry->needs.material.bsdf.reflection, work, rays, at, lanes, load(mirrors.normals, at));
  Ray ray{spawn_point(work, at, direction), direction};
  if (work.geometry->needs.cutoff_factors)
    pack(children.cutoff_factor, children.count, lanes, mirrors.cutoff_factor);
  if (work.geometry->needs.reflection_powers())
    keep_powers(*work.geometry->scene, mirrors, at, lanes, children);
  if (work.geometry->needs.randomness) keep_samples(rays, at, lanes, children);
  keep_media(rays, at, lanes, children);
  keep_apexes(work, rays, at, lanes, children);
  append(children, lanes, ray, throughput, load(rays.pixel, at), bounces);
}

HWY_INLINE void spawn_refracted(Workspace& work, const RayBatch& rays, std::size_t at, Mask hit,
                                const Split& split, RayBatch& children) {
  Column<std::int32_t>* const outcomes = work.outcomes != nullptr ? &work.outcomes->refracted : nullptr;
  if (outcomes != nullptr) {
    store(*outcomes, at, split.total, splat(static_cast<std::int32_t>(SpawnOutcome::kTotallyReflected)));
  }
  if (none(largest(abs(split.refracted)) > 0)) return;
  Vector throughput = zero_unless(hit, load(rays.throughput, at) * split.refracted);
  const Int bounces = load(rays.bounces, at) + select(split.free, splat(0), splat(1));
  const Int needed =
      work.geometry->scene->conventions.filters_stop_last_ray ? load(rays.bounces, at) + splat(1) : bounces;
  const Mask lanes = admit(work, throughput, cutoff_factor_of(work, rays, at),
                           greater(needed, work.rules.max_depth), outcomes, at);
  if (none(lanes)) return;
  Vector direction =
      sample(work.geometry->needs.material.bsdf.transmission, work, rays, at, lanes, split.ratio, split.free);
  Ray ray{spawn_point(work, at, direction, true), direction};
  if (work.geometry->needs.randomness) keep_samples(rays, at, lanes, children);
  if (work.geometry->needs.cutoff_factors)
    pack(children.cutoff_factor, children.count, lanes, load(rays.cutoff_factor, at));
  if (work.geometry->scene->matte)
    pack(children.clearness, children.count, lanes,
         load(rays.clearness, at) * abs(greyscale(split.refracted)));
  change_media(rays, at, lanes, split.change, children);
  keep_apexes(work, rays, at, lanes, children);
  append(children, lanes, ray, throughput, load(rays.pixel, at), bounces);
}

HWY_INLINE void begin_reflected(const RayBatch& rays, RayBatch& reflected) {
  reflected.count = 0;
  reflected.generation = rays.generation + 1;
  reflected.branch = key_of(rays.branch, kReflection);
  reflected.ray_type = static_cast<RayType>(kReflectedRays | (rays.ray_type & kGatherRays));
  reflected.has_apexes = rays.has_apexes;
  reflected.nesting = rays.nesting;
}

inline void reflect_layer(Workspace& work, const RayBatch& rays, std::size_t index, RayBatch& reflected) {
  begin_reflected(rays, reflected);
  const LayerBatch& layer = work.layers[index];
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    if (static_cast<std::int32_t>(index) < work.layer_counts[at])
      spawn_reflected(work, rays, at, is_set(layer.material, at),
                      {layer.material, layer.normal, load(layer.mirror, at), no_lanes(),
                       cutoff_factor_of(work, rays, at)},
                      reflected);
  }
  work.counts.reflected += reflected.count;
}

/// Where a hit disperses, the white ray keeps the mirror, and its bands take what depends on the refraction
/// index.
HWY_INLINE void share_with_bands(const RayBatch& rays, Mask disperses, Split& split) {
  split.reflected =
      zero_unless(rays.has_spectrum ? split.total : ~(disperses & split.total), split.reflected);
  if (!rays.has_spectrum) split.refracted = zero_unless(~disperses, split.refracted);
}

inline void scatter(Workspace& work, const RayBatch& rays, RayBatch& reflected, RayBatch& refracted) {
  begin_reflected(rays, reflected);
  refracted.count = 0;
  refracted.generation = rays.generation + 1;
  refracted.branch = key_of(rays.branch, kRefraction);
  refracted.ray_type = rays.ray_type;
  refracted.has_apexes = rays.has_apexes && work.geometry->needs.nesting();
  refracted.nesting = work.geometry->needs.nesting() ? std::min(rays.nesting + 1, kDeepestNesting) : 0;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    const Mask hit = is_set(work.hits.object, at);
    if (none(hit)) continue;
    Split split = split_at(work, rays, at, hit);
    if (HWY_UNLIKELY(work.bands != nullptr)) share_with_bands(rays, greater(load(*work.bands, at), 0), split);
    Float cutoff_factor = cutoff_factor_of(work, rays, at);
    if (work.geometry->needs.cutoff_factors)
      cutoff_factor = select(split.total, cutoff_factor * split.passed, cutoff_factor);
    spawn_reflected(
        work, rays, at, hit,
        {work.surfaces.material, work.surfaces.normal, split.reflected, split.total, cutoff_factor},
        reflected);
    spawn_refracted(work, rays, at, hit, split, refracted);
  }
  work.counts.reflected += reflected.count;
  work.counts.refracted += refracted.count;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
