/// @file
/// The reflected and refracted rays that hits spawn.
#pragma once

#include "kernels/kernels.h"
#include "kernels/packet/media.h"
#include "kernels/packet/optics.h"
#include "kernels/packet/surface.h"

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

HWY_INLINE void split_dielectric(Split& split, Mask lanes, const Material& material, Float cosine,
                                 Mask from_inside) {
  const Float ratio =
      select(from_inside, splat(material.refraction_index), splat(1 / material.refraction_index));
  const Bend bend = snell(ratio, cosine);
  const Float share = dielectric_reflectance(ratio, cosine, bend);
  split.reflected = select(lanes, grey(share), split.reflected);
  split.refracted = select(lanes, grey(1.0F - share), split.refracted);
  split.ratio = select(lanes, ratio, split.ratio);
  split.total = split.total | (lanes & bend.total);
}

HWY_INLINE void split_filter(Split& split, Mask lanes, const Material& material, Float cosine) {
  const Float ratio = split.change.ratio;
  const Mask total = lanes & snell(ratio, cosine).total;
  split.reflected = select(total, grey(splat(material.refraction)), split.reflected);
  split.refracted = select(lanes & ~total, splat(material.passage * material.refraction), split.refracted);
  split.ratio = select(lanes, ratio, split.ratio);
  split.total = split.total | total;
  split.free = split.free | (lanes & hn::Eq(ratio, splat(1.0F)));
}

HWY_INLINE Split split_weights(const Workspace& work, const RayBatch& rays, std::size_t at, Mask hit) {
  const Scene& scene = *work.geometry->scene;
  const Vector black = grey(splat(0.0F));
  Split split{black, black, splat(1.0F), no_lanes(), no_lanes(), {splat(kNone), no_lanes(), splat(1.0F)}};
  if (work.geometry->has_filters) {
    split.change = cross_surface(scene, rays, at, hit, load(work.hits.solid, at));
  }

  for_each_material(
      scene.materials, work.hits.material, at, hit, [&](const Material& material, Mask lanes) HWY_ATTR {
        split.reflected = select(lanes, splat(material.mirror), split.reflected);
        if (material.optics == Optics::kOpaque) return;
        const Vector direction = load(rays.direction, at);
        // Near an outline a smooth normal may lean away from the ray.
        const Float cosine = abs(dot(direction, load(work.surfaces.normal, at)));
        if (material.optics == Optics::kConductor) {
          const Float share =
              conductor_reflectance(material.refraction_index, material.absorption_index, cosine);
          split.reflected = select(lanes, split.reflected * share, split.reflected);
        } else if (material.optics == Optics::kDielectric) {
          split_dielectric(split, lanes, material, cosine, dot(direction, load(work.hits.normal, at)) > 0);
        } else {
          split_filter(split, lanes, material, cosine);
        }
      });
  return split;
}

/// The lanes whose child is worth tracing. Counts the rest, and notes why they are not if `fates` is set.
HWY_INLINE Mask admit(Workspace& work, const Vector& weight, Mask too_deep, Column<std::int32_t>* fates,
                      std::size_t at) {
  const Float strength = largest(abs(weight));
  const Mask spawned = strength > 0;
  const Mask too_faint = spawned & ~too_deep & (strength < work.rules.min_weight);
  work.counts.dropped += count(too_faint);
  if (fates != nullptr) {
    const auto code = [](Fate fate) HWY_ATTR { return splat(static_cast<std::int32_t>(fate)); };
    store(*fates, at, spawned,
          select(too_deep, code(Fate::kTooDeep),
                 select(too_faint, code(Fate::kTooFaint), code(Fate::kTraced))));
  }
  return spawned & ~too_deep & ~too_faint;
}

HWY_INLINE void spawn_reflected(Workspace& work, const RayBatch& rays, std::size_t at, Mask hit,
                                const Split& split, RayBatch& children) {
  const Vector weight = zero_unless(hit, load(rays.weight, at) * split.reflected);
  const Int bounces = load(rays.bounces, at) + splat(1);
  const Mask lanes = admit(work, weight, greater(bounces, work.rules.max_depth),
                           work.fates != nullptr ? &work.fates->reflected : nullptr, at);
  if (none(lanes)) return;
  const Vector direction = unit(reflect(load(rays.direction, at), load(work.surfaces.normal, at)));
  const Ray ray{start_of(work, at, direction), direction};
  keep_media(rays, at, lanes, children);
  append(children, lanes, ray, weight, load(rays.pixel, at), bounces);
}

HWY_INLINE void spawn_refracted(Workspace& work, const RayBatch& rays, std::size_t at, Mask hit,
                                const Split& split, RayBatch& children) {
  Column<std::int32_t>* const fates = work.fates != nullptr ? &work.fates->refracted : nullptr;
  if (fates != nullptr) {
    store(*fates, at, split.total, splat(static_cast<std::int32_t>(Fate::kTotallyReflected)));
  }
  if (none(largest(abs(split.refracted)) > 0)) return;
  const Vector weight = zero_unless(hit, load(rays.weight, at) * split.refracted);
  const Int bounces = load(rays.bounces, at) + select(split.free, splat(0), splat(1));
  const Int needed =
      work.geometry->scene->conventions.filters_stop_last_ray ? load(rays.bounces, at) + splat(1) : bounces;
  const Mask lanes = admit(work, weight, greater(needed, work.rules.max_depth), fates, at);
  if (none(lanes)) return;
  const Vector straight = load(rays.direction, at);
  const Vector direction =
      select(split.free, straight,
             unit(refract(straight, facing(load(work.surfaces.normal, at), straight), split.ratio)));
  const Ray ray{start_of(work, at, direction, true), direction};
  change_media(rays, at, lanes, split.change, children);
  append(children, lanes, ray, weight, load(rays.pixel, at), bounces);
}

inline void scatter(Workspace& work, const RayBatch& rays, RayBatch& reflected, RayBatch& refracted) {
  reflected.count = refracted.count = 0;
  reflected.generation = refracted.generation = rays.generation + 1;
  reflected.nesting = rays.nesting;
  refracted.nesting = work.geometry->has_filters ? std::min(rays.nesting + 1, kDeepestNesting) : 0;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    const Mask hit = is_set(work.hits.object, at);
    if (none(hit)) continue;
    const Split split = split_weights(work, rays, at, hit);
    spawn_reflected(work, rays, at, hit, split, reflected);
    spawn_refracted(work, rays, at, hit, split, refracted);
  }
  work.counts.reflected += reflected.count;
  work.counts.refracted += refracted.count;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
