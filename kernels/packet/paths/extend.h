/// @file
/// One more bounce of a path (Kajiya, "The Rendering Equation", 1986).
///
/// A hit has up to three children: into the hemisphere, along the mirror, and through the glass. A path takes
/// one, by their weights, and divides by its chance. So paths never branch, and one batch holds all that are
/// left.
#pragma once

#include "kernels/packet/lobes/reflectance.h"
#include "kernels/packet/scatter/scatter.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Which child each lane takes.
struct Choice {
  Mask reflects, refracts, diffuses;
  Mask from_lobe;  ///< Of those that diffuse.
  Float probability;
};

/// `number` runs through the diffuse term, the lobe, the mirror and the glass.
HWY_INLINE Choice choose_child(Mask hit, const Albedos& albedo, const Split& split, Float number) {
  const Float hemisphere = albedo.diffuse + albedo.lobe;
  const Float mirror = largest(abs(split.reflected));
  const Float glass = largest(abs(split.refracted));
  const Float total = hemisphere + mirror + glass;
  const Float place = number * total;
  const Mask diffuses = hit & (place < hemisphere);
  const Mask reflects = hit & ~diffuses & (place < hemisphere + mirror);
  const Mask refracts = hit & ~diffuses & ~reflects & (glass > 0);
  return {reflects, refracts, diffuses, diffuses & (place >= albedo.diffuse),
          select(diffuses, hemisphere, select(reflects, mirror, glass)) / total};
}

struct Child {
  Vector direction, weight;
  Float pdf;  ///< See RayBatch::pdf.
};

HWY_INLINE Child diffused_child(const Workspace& work, const RayBatch& rays, std::size_t at,
                                const Choice& choice) {
  const Vector normal = load(work.surfaces.normal, at);
  const Vector view = load(rays.direction, at);
  const Sample2D draw = Sampler{rays, at, key_of(rays.branch, kHemisphere)}();
  const Vector direction = work.rules.paths->importance
                               ? sample_reflection(work, at, choice.from_lobe, normal, view, draw)
                               : around(normal, 1.0F - draw.x, draw.y);
  const Incidence incidence{normal, view, direction, dot(normal, direction)};
  const Mask above = choice.diffuses & (incidence.cosine > 0);
  const auto [diffuse, specular] = reflectance(work, work.materials, at, above, incidence);
  const Float pdf = hemisphere_pdf(work, at, above, incidence);
  return {direction, zero_unless(above & (pdf > 0), (diffuse + specular) * (1.0F / pdf)), pdf};
}

HWY_INLINE Child chosen_child(const Workspace& work, const RayBatch& rays, std::size_t at,
                              const Choice& choice, const Split& split) {
  Child child =
      any(choice.diffuses) ? diffused_child(work, rays, at, choice) : Child{black(), black(), splat(0.0F)};
  const auto take = [&](Mask lanes, const Vector& direction, const Vector& weight) GLINT_INLINED {
    child = {select(lanes, direction, child.direction), select(lanes, weight, child.weight),
             zero_unless(~lanes, child.pdf)};
  };
  if (any(choice.reflects))
    take(choice.reflects,
         reflected_direction(work, rays, at, choice.reflects, load(work.surfaces.normal, at)),
         split.reflected);
  if (any(choice.refracts))
    take(choice.refracts, refracted_direction(work, rays, at, choice.refracts, split), split.refracted);
  return child;
}

HWY_INLINE void note_outcome(OutcomeBatch& outcomes, std::size_t at, const Choice& choice, Mask lanes,
                             SpawnOutcome outcome) {
  const Int code = splat(static_cast<std::int32_t>(outcome));
  store(outcomes.diffused, at, lanes & choice.diffuses, code);
  store(outcomes.reflected, at, lanes & choice.reflects, code);
  store(outcomes.refracted, at, lanes & choice.refracts, code);
}

HWY_INLINE void extend_packet(Workspace& work, const RayBatch& rays, std::size_t at, Mask hit,
                              RayBatch& next) {
  const PathRules& rules = *work.rules.paths;
  const bool plays_roulette =
      rules.roulette && rays.generation >= rules.roulette_depth.value_or(work.rules.max_depth);
  const Mask lit = equal(load(work.materials.lit, at), 1);
  const Albedos all_albedos = albedos(work, at);
  const Albedos albedo{zero_unless(lit, all_albedos.diffuse), zero_unless(lit, all_albedos.lobe)};
  const Split split =
      work.geometry->needs.scattering ? split_weights(work, rays, at, hit) : mirror_only(black());
  const bool has_choice =
      any(hit & (is_nonzero(split.reflected) | is_nonzero(split.refracted) | (albedo.lobe > 0)));
  const Sample2D random = has_choice || plays_roulette ? Sampler{rays, at, key_of(rays.branch, kChoice)}()
                                                       : Sample2D{splat(0.0F), splat(0.0F)};
  const Choice choice = choose_child(hit, albedo, split, random.x);
  if (!work.rules.goes_on_from(rays.generation))
    return note_outcome(*work.outcomes, at, choice, hit, SpawnOutcome::kTooDeep);

  const Child child = chosen_child(work, rays, at, choice, split);
  Vector weight = load(rays.throughput, at) * child.weight * (1.0F / choice.probability);
  // A scene whose surfaces give back more than they get has weights that grow without bound.
  constexpr float kHeaviest = 1e15F;
  const Float strength = largest(abs(weight));
  const Mask spawned =
      (choice.diffuses | choice.reflects | choice.refracts) & (strength > 0) & (strength < kHeaviest);
  const Float survival = min(strength, splat(0.95F));
  const Mask lanes = plays_roulette ? spawned & (random.y < survival) : spawned;
  if (plays_roulette) weight = weight * (1.0F / survival);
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
  append(next, lanes, ray, weight, load(rays.pixel, at), splat(next.generation));
}

inline void extend_paths(Workspace& work, const RayBatch& rays, RayBatch& next) {
  assert(!work.geometry->needs.filters && "no format has both");
  next.count = next.nesting = 0;
  next.generation = rays.generation + 1;
  next.has_apexes = false;
  next.ray_type = kReflectedRays;
  next.branch = key_of(rays.branch, kChoice);
  if (!work.rules.goes_on_from(rays.generation) && work.outcomes == nullptr) return;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    if (const Mask hit = is_set(work.hits.object, at); any(hit)) extend_packet(work, rays, at, hit, next);
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
