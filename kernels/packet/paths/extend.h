/// @file
/// One more bounce of a path (Kajiya, "The Rendering Equation", 1986).
///
/// A path samples one lobe, and divides by the probability of that. So paths never branch, and one batch
/// holds all that are left.
#pragma once

#include "kernels/packet/paths/bsdf_sample.h"
#include "kernels/packet/paths/conversion.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE void note_outcome(OutcomeBatch& outcomes, std::size_t at, const Choice& choice, Mask lanes,
                             SpawnOutcome outcome) {
  const Int code = splat(static_cast<std::int32_t>(outcome));
  store(outcomes.diffused, at, lanes & choice.diffuses, code);
  store(outcomes.reflected, at, lanes & choice.reflects, code);
  store(outcomes.refracted, at, lanes & choice.refracts, code);
}

/// The next ray of each lane's path.
struct PathStep {
  Choice choice;
  BsdfSample sample;
  Vector throughput;
  Int bounces;
  MediumChange change;
};

/// What MIS needs of the last BSDF sample. A ray that goes through a filter keeps its parent's.
HWY_INLINE void pack_last_sample(const Workspace& work, const RayBatch& rays, std::size_t at, Mask lanes,
                                 const PathStep& step, RayBatch& next) {
  Mask passes = no_lanes();
  if (work.geometry->needs.filters()) {
    Records materials(work.geometry->scene->materials.data(), load(work.surfaces.material, at), lanes);
    passes = step.choice.refracts & equal(materials(materials->bsdf.transmission.passes_shadow_rays), 1) &
             (load(rays.pdf, at) > 0);
    pack(next.passed_distance, next.count, lanes,
         zero_unless(passes, load(rays.passed_distance, at) + load(work.hits.distance, at)));
  }
  pack(next.pdf, next.count, lanes, select(passes, load(rays.pdf, at), step.sample.pdf));
  if (work.light_tree() == nullptr) return;
  pack(next.last_normal, next.count, lanes,
       select(passes, load(rays.last_normal, at), load(work.surfaces.normal, at)));
  pack(next.last_draws, next.count, lanes,
       select(passes, load(rays.last_draws, at),
              splat(static_cast<float>(LightTree::draws_at(rays.generation)))));
}

HWY_NOINLINE inline void append_steps(const Workspace& work, const RayBatch& rays, std::size_t at, Mask lanes,
                                      const PathStep& step, RayBatch& next) {
  const auto& [choice, sample, throughput, bounces, change] = step;
  Vector offset = load(work.surfaces.offset, at);
  Vector origin = work.geometry->needs.free_sides && !all(choice.diffuses)
                      ? select(choice.diffuses, load(work.surfaces.point, at) + offset,
                               spawn_point(work, at, sample.direction))
                      : load(work.surfaces.point, at) + select(choice.refracts, -offset, offset);
  keep_samples(rays, at, lanes, next);
  pack_last_sample(work, rays, at, lanes, step, next);
  if (work.rules.conversion() != nullptr)
    pack(next.diffused, next.count, lanes, select(choice.diffuses, splat(1), load(rays.diffused, at)));
  change_media(
      rays, at, lanes,
      {select(choice.refracts, change.solid, splat(kNone)), change.leaves | ~choice.refracts, change.ratio},
      next);
  append(next, lanes, {origin, sample.direction}, throughput, load(rays.pixel, at), bounces);
}

/// The lanes whose path ends at random. In a converted scene, what mirrors and glass show gets no such noise.
HWY_INLINE Mask roulette_lanes(const Workspace& work, const RayBatch& rays, std::size_t at) {
  const PathRules& rules = *work.rules.paths;
  if (!rules.roulette) return no_lanes();
  const Mask is_deep =
      greater(load(rays.bounces, at), rules.roulette_depth.value_or(work.rules.max_depth) - 1);
  return rules.conversion ? is_deep & diffused_lanes(rays, at) : is_deep;
}

HWY_INLINE PathStep step_at(const Workspace& work, const RayBatch& rays, std::size_t at, Mask hit,
                            bool plays_roulette, Sample2D& random) {
  const bool is_converted = work.rules.conversion() != nullptr;
  Split split = work.geometry->needs.delta_lobes ? split_at(work, rays, at, hit) : mirror_only(black());
  const Float gain = is_converted ? load(work.materials.gain, at) : splat(1.0F);
  const Float glass = largest(abs(split.refracted));
  Float mirrors = splat(0.0F);
  for_each_mirror(work, at, split, [&](const Vector& color, const Vector& /*normal*/) GLINT_INLINED {
    mirrors = mirrors + largest(abs(color));
  });
  const bool is_layered = work.layer_counts[at] > 0;
  if (is_layered || plays_roulette || any(hit & (mirrors + glass > 0)) || has_several_lobes(work, at, hit))
    random = Sampler{rays, at, key_of(rays.branch, kChoice)}();

  const Float smooth = is_layered ? surface_albedo<true>(work, at) : surface_albedo<false>(work, at);
  Choice choice = choose_part(hit, gain * smooth, mirrors, glass, random.x);
  Float scale = 1.0F / choice.probability;
  if (is_converted) {
    choice.rest = select(choice.diffuses, choice.rest / gain, choice.rest);
    // Such scenes often have surfaces that give back more than they get, which would flood a room with light.
    scale = select(choice.diffuses, scale * gain, scale) /
            select(diffused_lanes(rays, at), max(choice.albedo, splat(1.0F)), splat(1.0F));
  }
  BsdfSample sample = sample_chosen(work, rays, at, choice, split, mirrors);
  return {choice, sample, load(rays.throughput, at) * sample.weight * scale,
          load(rays.bounces, at) + select(choice.refracts & split.free, splat(0), splat(1)), split.change};
}

HWY_INLINE void extend_packet(Workspace& work, const RayBatch& rays, std::size_t at, Mask hit, RayBatch& next,
                              RayBatch* seen_through) {
  const Mask plays_roulette = hit & roulette_lanes(work, rays, at);
  Sample2D random{splat(0.0F), splat(0.0F)};
  PathStep step = step_at(work, rays, at, hit, any(plays_roulette), random);
  const Choice& choice = step.choice;

  // A scene whose surfaces give back more than they get has throughputs that grow without bound.
  constexpr float kHeaviest = 1e15F;
  const Float strength = largest(abs(step.throughput));
  const Mask too_deep =
      rays.generation < limits::kRayDepth ? greater(step.bounces, work.rules.most_bounces()) : all_lanes();
  const Mask spawned = (choice.diffuses | choice.reflects | choice.refracts) & ~too_deep & (strength > 0) &
                       (strength < kHeaviest);
  Mask lanes = spawned;
  if (any(plays_roulette)) {
    // A converted scene's lights often stand close to a wall, and a heavy survivor that lands there is a
    // firefly.
    const Float odds = work.rules.conversion() != nullptr ? sqrt(strength) : strength;
    const Float survival = select(plays_roulette, min(odds, splat(0.95F)), splat(1.0F));
    lanes = lanes & (random.y < survival);
    step.throughput = step.throughput * (1.0F / survival);
  }
  if (work.outcomes != nullptr) {
    note_outcome(*work.outcomes, at, choice, too_deep, SpawnOutcome::kTooDeep);
    note_outcome(*work.outcomes, at, choice, spawned, SpawnOutcome::kLostRoulette);
    note_outcome(*work.outcomes, at, choice, lanes, SpawnOutcome::kTraced);
  }
  work.counts.refracted += count(lanes & choice.refracts);
  work.counts.reflected += count(lanes & ~choice.refracts);

  const Mask apart = seen_through != nullptr ? lanes & choice.refracts : no_lanes();
  if (any(lanes & ~apart)) append_steps(work, rays, at, lanes & ~apart, step, next);
  if (any(apart)) append_steps(work, rays, at, apart, step, *seen_through);
}

inline void extend_paths(Workspace& work, const RayBatch& rays, RayBatch& next, RayBatch& seen_through) {
  const Needs& needs = work.geometry->needs;
  for (RayBatch* const batch : {&next, &seen_through}) {
    batch->count = 0;
    batch->nesting = std::min(rays.nesting + (needs.nesting() ? 1 : 0), kDeepestNesting);
    batch->generation = rays.generation + 1;
    batch->has_apexes = false;
    batch->ray_type = batch == &next ? kReflectedRays : kCameraRays;
    batch->branch = key_of(rays.branch, kChoice);
  }
  if (rays.generation >= work.rules.most_bounces() && !needs.nesting() && work.outcomes == nullptr) return;
  RayBatch* const apart = (needs.restrictions || work.geometry->scene->matte) && rays.ray_type == kCameraRays
                              ? &seen_through
                              : nullptr;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    const Mask hit = is_set(work.hits.object, at);
    if (any(hit)) extend_packet(work, rays, at, hit, next, apart);
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
