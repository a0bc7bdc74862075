/// @file
/// Samples a surface's whole BSDF: one lobe, by their albedos, and a direction from it.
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
  Float albedo;  ///< Of all the parts.
};

HWY_INLINE Choice choose_part(Mask hit, Float smooth, Float mirror, Float glass, Float random) {
  const Float total = smooth + mirror + glass;
  const Float place = random * total;
  const Mask diffuses = hit & (place < smooth);
  const Mask reflects = hit & ~diffuses & (place < smooth + mirror);
  const Mask refracts = hit & ~diffuses & ~reflects & (glass > 0);
  return {diffuses,
          reflects,
          refracts,
          select(diffuses, place, place - smooth),
          select(diffuses, smooth, select(reflects, mirror, glass)) / total,
          total};
}

/// Most packets have only diffuse lanes, and need no random number to choose a lobe.
HWY_INLINE bool has_several_lobes(const Workspace& work, std::size_t at, Mask lanes) {
  Mask has_one = no_lanes();
  Mask has_more = no_lanes();
  const BsdfPacket bsdf{work, work.geometry->needs.material, work.materials.bsdf, work.surfaces.material, at};
  for_each_lobe(bsdf, [&](const auto& lobe) GLINT_INLINED {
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
  Vector view = load(rays.direction, at);
  Sample2D random = Sampler{rays, at, key_of(rays.branch, kHemisphere)}();
  Vector direction =
      sample_surface<kLayered>(work, at, view, select(choice.diffuses, choice.rest, splat(-1.0F)), random);
  Mask above = choice.diffuses;
  Float pdf;
  auto [diffuse, specular] =
      eval_surface<kLayered>(work, work.geometry->needs.material, at, above, view, direction, &pdf);
  return {direction, zero_unless(above & (pdf > 0), (diffuse + specular) * (1.0F / pdf)), pdf};
}

HWY_NOINLINE inline BsdfSample sample_layers(const Workspace& work, const RayBatch& rays, std::size_t at,
                                             const Choice& choice) {
  return sample_smooth<true>(work, rays, at, choice);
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

/// Fills in the lanes that have chosen a delta lobe.
HWY_NOINLINE inline void sample_delta(const Workspace& work, const RayBatch& rays, std::size_t at,
                                      const Choice& choice, const Split& split, Float mirrors,
                                      BsdfSample& next) {
  if (any(choice.reflects))
    next = select(choice.reflects, sample_mirror(work, rays, at, choice, split, mirrors), next);
  if (none(choice.refracts)) return;
  const TransmissionLobe& used = work.geometry->needs.material.bsdf.transmission;
  Vector direction = sample(used, work, rays, at, choice.refracts, split.ratio, split.free);
  next = select(choice.refracts, {direction, split.refracted, splat(0.0F)}, next);
}

/// `mirrors` is the sum of their albedos.
HWY_INLINE BsdfSample sample_chosen(const Workspace& work, const RayBatch& rays, std::size_t at,
                                    const Choice& choice, const Split& split, Float mirrors) {
  BsdfSample next{black(), black(), splat(0.0F)};
  if (any(choice.diffuses))
    next = work.geometry->needs.layers() ? sample_layers(work, rays, at, choice)
                                         : sample_smooth<false>(work, rays, at, choice);
  if (any(choice.reflects | choice.refracts)) sample_delta(work, rays, at, choice, split, mirrors, next);
  return next;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
