/// @file
/// The reflected and refracted rays that hits spawn.
#pragma once

#include "kernels/kernels.h"
#include "kernels/packet/lobes/fresnel.h"
#include "kernels/packet/lobes/optics.h"
#include "kernels/packet/lobes/roughness.h"
#include "kernels/packet/media/interior.h"
#include "kernels/packet/media/nesting.h"
#include "kernels/packet/surface/surface.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// How a packet's hits share out their rays' weight.
struct Split {
  Vector reflected, refracted;
  Float ratio;  ///< Of the refraction indices.
  Mask total;   ///< Total internal reflection.
  Mask free;    ///< The refracted ray goes straight on, and that is no bounce.
  MediumChange change;
};

HWY_INLINE Split mirror_only(const Vector& share) {
  return {share, black(), splat(1.0F), no_lanes(), no_lanes(), {splat(kNone), all_lanes(), splat(1.0F)}};
}

HWY_INLINE void split_dielectric(Split& split, Mask lanes, Float index, Float cosine, Mask from_inside,
                                 Mask uses_schlick) {
  const Float ratio = select(from_inside, index, 1.0F / index);
  const Refraction refraction = snell(ratio, cosine);
  Float share = dielectric_reflectance(ratio, cosine, refraction);
  if (any(uses_schlick))
    share =
        select(uses_schlick,
               schlick_reflectance(ratio, select(from_inside, refraction.cosine, cosine), refraction), share);
  split.reflected = select(lanes, grey(share), split.reflected);
  split.refracted = select(lanes, grey(1.0F - share), split.refracted);
  split.ratio = select(lanes, ratio, split.ratio);
  split.total = split.total | (lanes & refraction.total);
}

HWY_INLINE void split_filter(Split& split, Mask lanes, const Vector& transmittance, const Vector& refraction,
                             Float cosine) {
  const Float ratio = split.change.ratio;
  const Mask total = lanes & snell(ratio, cosine).total;
  split.reflected = select(total, refraction, split.reflected);
  split.refracted = select(lanes & ~total, transmittance * refraction, split.refracted);
  split.ratio = select(lanes, ratio, split.ratio);
  split.total = split.total | total;
  split.free = split.free | (lanes & hn::Eq(ratio, splat(1.0F)));
}

HWY_INLINE Split split_weights(const Workspace& work, const RayBatch& rays, std::size_t at, Mask hit) {
  const Scene& scene = *work.geometry->scene;
  const Needs& needs = work.geometry->needs;
  const Records materials(scene.materials.data(), load(work.surfaces.material, at), hit);
  const Optics& optics = materials->optics;
  Split split = mirror_only(materials(optics.mirror));
  if (!needs.fresnel && !needs.filters && !needs.fresnel_term) return split;

  const Int kind = materials(optics.kind);
  // Near an outline a smooth normal may lean away from the ray.
  const Float cosine = abs(dot(load(rays.direction, at), load(work.surfaces.normal, at)));
  if (const Mask metal = hit & equal(kind, Optics::kConductor); any(metal)) {
    const Float share =
        conductor_reflectance(materials(optics.refraction_index), materials(optics.absorption_index), cosine);
    split.reflected = select(metal, split.reflected * share, split.reflected);
  }
  if (const Mask glass = hit & equal(kind, Optics::kDielectric); any(glass)) {
    split_dielectric(split, glass, materials(optics.refraction_index), cosine,
                     inside_dielectric(work, rays, at, materials), equal(materials(optics.uses_schlick), 1));
  }
  const Mask filter = hit & equal(kind, Optics::kFilter);
  if (any(filter)) {
    const Records objects(scene.objects.data(), load(work.hits.object, at), hit);
    split.change = cross_surface(scene, rays, at, hit, objects(objects->solid));
  }
  Vector transmittance = load(work.materials.transmittance, at);
  if (needs.fresnel_term) {
    const Float ratio = select(filter, split.change.ratio, 1.0F / materials(optics.refraction_index));
    split.reflected =
        select(filter | equal(kind, Optics::kOpaque),
               fresnel_of(materials, load(work.materials.pigment, at), ratio, cosine), split.reflected);
  }
  if (needs.dissolves) split.reflected = split.reflected * load(work.materials.coverage, at);
  if (needs.fresnel_term) transmittance = transmittance * left_by_mirror(materials, split.reflected);
  if (any(filter)) {
    Vector refraction = grey(materials(optics.refraction));
    if (needs.interiors)
      refraction = select(split.change.leaves, refraction * faded(materials, load(work.hits.distance, at)),
                          refraction);
    split_filter(split, filter & is_nonzero(transmittance), transmittance, refraction, cosine);
  }
  return split;
}

/// The lanes whose child is worth tracing. Counts the rest, and notes why they are not if `outcomes` is set.
HWY_INLINE Mask admit(Workspace& work, const Vector& weight, Mask too_deep, Column<std::int32_t>* outcomes,
                      std::size_t at) {
  const Float strength = largest(abs(weight));
  const Mask spawned = strength > 0;
  const Mask too_faint = spawned & ~too_deep & (strength < work.rules.min_weight);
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

/// `direction`, moved as far as each lane's material is rough.
HWY_INLINE Vector apply_roughness(const Workspace& work, const RayBatch& rays, std::size_t at, Mask lanes,
                                  const Vector& direction, Dimension dimension) {
  if (!work.geometry->needs.roughness) return direction;
  const Records materials(work.geometry->scene->materials.data(), load(work.surfaces.material, at), lanes);
  const Float roughness = materials(materials->optics.roughness);
  if (none(roughness > 0)) return direction;
  return roughened(direction, roughness, Sampler{rays, at, key_of(rays.branch, dimension)}());
}

HWY_INLINE Vector reflected_direction(const Workspace& work, const RayBatch& rays, std::size_t at, Mask lanes,
                                      const Vector& normal) {
  const Vector incoming = load(rays.direction, at);
  Vector direction = reflect(incoming, normal);
  if (work.geometry->needs.bumps && work.geometry->scene->conventions.bumps_face_the_ray) {
    const Vector unbumped = load(work.parameters.unbumped, at);
    direction = select(dot(direction, unbumped) < 0,
                       reflect(select(dot(direction, normal) < 0, incoming, direction), unbumped), direction);
  }
  return apply_roughness(work, rays, at, lanes, unit(direction), kReflection);
}

HWY_INLINE Vector refracted_direction(const Workspace& work, const RayBatch& rays, std::size_t at, Mask lanes,
                                      const Split& split) {
  const Vector straight = load(rays.direction, at);
  const Vector refracted =
      unit(refract(straight, facing(load(work.surfaces.normal, at), straight), split.ratio));
  return apply_roughness(work, rays, at, lanes, select(split.free, straight, refracted), kRefraction);
}

/// Off a flat mirror, or straight through a filter, a ray's apex is as far behind as its path is long.
HWY_INLINE void keep_apexes(const Workspace& work, const RayBatch& rays, std::size_t at, Mask lanes,
                            RayBatch& children) {
  if (children.has_apexes)
    pack(children.apex_distance, children.count, lanes,
         load(rays.apex_distance, at) + load(work.hits.distance, at));
}

HWY_INLINE void spawn_reflected(Workspace& work, const RayBatch& rays, std::size_t at, Mask hit,
                                const Vector& share, const VectorColumn& normals, RayBatch& children) {
  const Vector weight = zero_unless(hit, load(rays.throughput, at) * share);
  const Int bounces = load(rays.bounces, at) + splat(1);
  const Mask lanes = admit(work, weight, greater(bounces, work.rules.max_depth),
                           work.outcomes != nullptr ? &work.outcomes->reflected : nullptr, at);
  if (none(lanes)) return;
  const Vector direction = reflected_direction(work, rays, at, lanes, load(normals, at));
  const Ray ray{spawn_point(work, at, direction), direction};
  if (work.geometry->needs.randomness) keep_samples(rays, at, lanes, children);
  keep_media(rays, at, lanes, children);
  keep_apexes(work, rays, at, lanes, children);
  append(children, lanes, ray, weight, load(rays.pixel, at), bounces);
}

HWY_INLINE void spawn_refracted(Workspace& work, const RayBatch& rays, std::size_t at, Mask hit,
                                const Split& split, RayBatch& children) {
  Column<std::int32_t>* const outcomes = work.outcomes != nullptr ? &work.outcomes->refracted : nullptr;
  if (outcomes != nullptr) {
    store(*outcomes, at, split.total, splat(static_cast<std::int32_t>(SpawnOutcome::kTotallyReflected)));
  }
  if (none(largest(abs(split.refracted)) > 0)) return;
  const Vector weight = zero_unless(hit, load(rays.throughput, at) * split.refracted);
  const Int bounces = load(rays.bounces, at) + select(split.free, splat(0), splat(1));
  const Int needed =
      work.geometry->scene->conventions.filters_stop_last_ray ? load(rays.bounces, at) + splat(1) : bounces;
  const Mask lanes = admit(work, weight, greater(needed, work.rules.max_depth), outcomes, at);
  if (none(lanes)) return;
  const Vector direction = refracted_direction(work, rays, at, lanes, split);
  const Ray ray{spawn_point(work, at, direction, true), direction};
  if (work.geometry->needs.randomness) keep_samples(rays, at, lanes, children);
  change_media(rays, at, lanes, split.change, children);
  keep_apexes(work, rays, at, lanes, children);
  append(children, lanes, ray, weight, load(rays.pixel, at), bounces);
}

HWY_INLINE void begin_reflected(const RayBatch& rays, RayBatch& reflected) {
  reflected.count = 0;
  reflected.generation = rays.generation + 1;
  reflected.branch = key_of(rays.branch, kReflection);
  reflected.ray_type = kReflectedRays;
  reflected.has_apexes = rays.has_apexes;
  reflected.nesting = rays.nesting;
}

inline void reflect_layer(Workspace& work, const RayBatch& rays, std::size_t index, RayBatch& reflected) {
  begin_reflected(rays, reflected);
  const LayerBatch& layer = work.layers[index];
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    if (static_cast<std::int32_t>(index) < work.layer_counts[at])
      spawn_reflected(work, rays, at, is_set(layer.material, at), load(layer.mirror, at), layer.normal,
                      reflected);
  }
  work.counts.reflected += reflected.count;
}

inline void scatter(Workspace& work, const RayBatch& rays, RayBatch& reflected, RayBatch& refracted) {
  begin_reflected(rays, reflected);
  refracted.count = 0;
  refracted.generation = rays.generation + 1;
  refracted.branch = key_of(rays.branch, kRefraction);
  refracted.ray_type = rays.ray_type;
  refracted.has_apexes = rays.has_apexes && work.geometry->needs.filters;
  refracted.nesting = work.geometry->needs.filters ? std::min(rays.nesting + 1, kDeepestNesting) : 0;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    const Mask hit = is_set(work.hits.object, at);
    if (none(hit)) continue;
    const Split split = split_weights(work, rays, at, hit);
    spawn_reflected(work, rays, at, hit, split.reflected, work.surfaces.normal, reflected);
    spawn_refracted(work, rays, at, hit, split, refracted);
  }
  work.counts.reflected += reflected.count;
  work.counts.refracted += refracted.count;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
