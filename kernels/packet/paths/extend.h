/// @file
/// One more bounce of a path (Kajiya, "The Rendering Equation", 1986).
///
/// A path samples one lobe, by their albedos, and divides by the probability of that. So paths never branch,
/// and one batch holds all that are left.
#pragma once

#include "kernels/packet/material/surface_bsdf.h"
#include "kernels/packet/scatter/split.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Which part of the BSDF each lane samples.
struct Choice {
  Mask diffuses, reflects, refracts;  ///< The first stands for any smooth lobe.
  Float rest;                         ///< Where in that part's albedo the random number fell.
  Float probability;
};

HWY_INLINE Choice choose_part(Mask hit, Float smooth, Float mirror, Float glass, Float random) {
  const Float total = smooth + mirror + glass;
  const Float place = random * total;
  const Mask diffuses = hit & (place < smooth);
  const Mask reflects = hit & ~diffuses & (place < smooth + mirror);
  const Mask refracts = hit & ~diffuses & ~reflects & (glass > 0);
  return {diffuses, reflects, refracts, select(diffuses, place, place - smooth),
          select(diffuses, smooth, select(reflects, mirror, glass)) / total};
}

/// Most packets have only diffuse lanes, and need no random number to choose a lobe.
HWY_INLINE bool has_several_lobes(const Workspace& work, std::size_t at, Mask lanes) {
  Mask has_one = no_lanes();
  Mask has_more = no_lanes();
  for_each_lobe({work, work.materials.bsdf, work.surfaces.material, at}, [&](const auto& lobe) GLINT_INLINED {
    has_more = has_more | (has_one & is_nonzero(lobe.color()));
    has_one = has_one | is_nonzero(lobe.color());
  });
  return any(lanes & has_more);
}

struct BsdfSample {
  Vector direction;
  Vector weight;  ///< The BSDF times the cosine, over the pdf.
  Float pdf;      ///< 0 for a delta lobe.
};

HWY_INLINE BsdfSample select(Mask mask, const BsdfSample& yes, const BsdfSample& no) {
  return {select(mask, yes.direction, no.direction), select(mask, yes.weight, no.weight),
          select(mask, yes.pdf, no.pdf)};
}

template <bool kLayered>
HWY_INLINE BsdfSample sample_smooth(const Workspace& work, const RayBatch& rays, std::size_t at,
                                    const Choice& choice) {
  const Vector view = load(rays.direction, at);
  const Sample2D random = Sampler{rays, at, key_of(rays.branch, kHemisphere)}();
  const Vector direction = sample_surface<kLayered>(
      work, at, view, {select(choice.diffuses, choice.rest, splat(-1.0F)), random, black()});
  Mask above = choice.diffuses;
  const auto [diffuse, specular] = eval_surface<kLayered>(work, at, above, view, direction);
  const Float pdf = surface_pdf<kLayered>(work, at, above, view, direction);
  return {direction, zero_unless(above & (pdf > 0), (diffuse + specular) * (1.0F / pdf)), pdf};
}

/// Calls `visit(albedo, normal)` for the surface's own mirror, and for each of its layers'.
template <typename Visit>
HWY_INLINE void for_each_mirror(const Workspace& work, std::size_t at, const Split& split,
                                const Visit& visit) {
  visit(split.reflected, load(work.surfaces.normal, at));
  for (std::int32_t i = 0; i < work.layer_counts[at]; ++i) {
    const LayerBatch& layer = work.layers[i];
    visit(zero_unless(is_set(layer.material, at), load(layer.mirror, at)), load(layer.normal, at));
  }
}

/// `total` is the sum of the mirrors' albedos.
HWY_INLINE BsdfSample sample_mirror(const Workspace& work, const RayBatch& rays, std::size_t at,
                                    const Choice& choice, const Split& split, Float total) {
  Vector normal = black();
  Vector weight = black();
  Float rest = choice.rest;
  for_each_mirror(work, at, split, [&](const Vector& color, const Vector& own_normal) GLINT_INLINED {
    const Float share = largest(abs(color));
    const Mask reached = (rest >= 0) & (share > 0);
    normal = select(reached, own_normal, normal);
    weight = select(reached, color * (total / share), weight);
    rest = rest - share;
  });
  const ReflectionLobe& used = work.geometry->needs.material.bsdf.reflection;
  return {sample(used, work, rays, at, choice.reflects, normal), weight, splat(0.0F)};
}

template <bool kLayered>
HWY_INLINE BsdfSample sample_chosen(const Workspace& work, const RayBatch& rays, std::size_t at,
                                    const Choice& choice, const Split& split, Float mirrors) {
  BsdfSample next = any(choice.diffuses) ? sample_smooth<kLayered>(work, rays, at, choice)
                                         : BsdfSample{black(), black(), splat(0.0F)};
  if (any(choice.reflects))
    next = select(choice.reflects, sample_mirror(work, rays, at, choice, split, mirrors), next);
  if (any(choice.refracts)) {
    const TransmissionLobe& used = work.geometry->needs.material.bsdf.transmission;
    const Vector direction = sample(used, work, rays, at, choice.refracts, split.ratio, split.free);
    next = select(choice.refracts, {direction, split.refracted, splat(0.0F)}, next);
  }
  return next;
}

HWY_INLINE void note_outcome(OutcomeBatch& outcomes, std::size_t at, const Choice& choice, Mask lanes,
                             SpawnOutcome outcome) {
  const Int code = splat(static_cast<std::int32_t>(outcome));
  store(outcomes.diffused, at, lanes & choice.diffuses, code);
  store(outcomes.reflected, at, lanes & choice.reflects, code);
  store(outcomes.refracted, at, lanes & choice.refracts, code);
}

template <bool kLayered>
HWY_INLINE void extend_packet(Workspace& work, const RayBatch& rays, std::size_t at, Mask hit,
                              RayBatch& next) {
  const PathRules& rules = *work.rules.paths;
  const Needs& needs = work.geometry->needs;
  const bool plays_roulette =
      rules.roulette && rays.generation >= rules.roulette_depth.value_or(work.rules.max_depth);
  const Split split = needs.delta_lobes ? split_at(work, rays, at, hit) : mirror_only(black());
  Float mirrors = splat(0.0F);
  for_each_mirror(work, at, split, [&](const Vector& color, const Vector& /*normal*/) GLINT_INLINED {
    mirrors = mirrors + largest(abs(color));
  });

  const Float smooth = surface_albedo<kLayered>(work, at);
  const Float glass = largest(abs(split.refracted));
  const bool has_choice = kLayered || any(hit & (mirrors + glass > 0)) || has_several_lobes(work, at, hit);
  const Sample2D random = has_choice || plays_roulette ? Sampler{rays, at, key_of(rays.branch, kChoice)}()
                                                       : Sample2D{splat(0.0F), splat(0.0F)};
  const Choice choice = choose_part(hit, smooth, mirrors, glass, random.x);
  if (rays.generation >= work.rules.most_bounces())
    return note_outcome(*work.outcomes, at, choice, hit, SpawnOutcome::kTooDeep);

  const BsdfSample child = sample_chosen<kLayered>(work, rays, at, choice, split, mirrors);
  Vector throughput = load(rays.throughput, at) * child.weight * (1.0F / choice.probability);

  // A scene whose surfaces give back more than they get has throughputs that grow without bound.
  constexpr float kHeaviest = 1e15F;
  const Float strength = largest(abs(throughput));
  const Mask spawned =
      (choice.diffuses | choice.reflects | choice.refracts) & (strength > 0) & (strength < kHeaviest);
  const Float survival = min(strength, splat(0.95F));
  const Mask lanes = plays_roulette ? spawned & (random.y < survival) : spawned;
  if (plays_roulette) throughput = throughput * (1.0F / survival);
  if (work.outcomes != nullptr) {
    note_outcome(*work.outcomes, at, choice, spawned, SpawnOutcome::kLostRoulette);
    note_outcome(*work.outcomes, at, choice, lanes, SpawnOutcome::kTraced);
  }

  const Vector offset = load(work.surfaces.offset, at);
  const Ray ray{load(work.surfaces.point, at) + select(choice.refracts, -offset, offset), child.direction};
  work.counts.refracted += count(lanes & choice.refracts);
  work.counts.reflected += count(lanes & ~choice.refracts);
  keep_samples(rays, at, lanes, next);
  pack(next.pdf, next.count, lanes, child.pdf);
  if (work.light_tree() != nullptr) pack(next.last_normal, next.count, lanes, load(work.surfaces.normal, at));
  append(next, lanes, ray, throughput, load(rays.pixel, at), splat(next.generation));
}

inline void extend_paths(Workspace& work, const RayBatch& rays, RayBatch& next) {
  assert(!work.geometry->needs.filters() && "no format has both");
  next.count = next.nesting = 0;
  next.generation = rays.generation + 1;
  next.has_apexes = false;
  next.ray_type = kReflectedRays;
  next.branch = key_of(rays.branch, kChoice);
  if (rays.generation >= work.rules.most_bounces() && work.outcomes == nullptr) return;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    const Mask hit = is_set(work.hits.object, at);
    if (none(hit)) continue;
    work.geometry->needs.layers() ? extend_packet<true>(work, rays, at, hit, next)
                                  : extend_packet<false>(work, rays, at, hit, next);
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
