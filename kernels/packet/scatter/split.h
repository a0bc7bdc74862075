/// @file
/// How the two delta lobes share out the light of a ray.
#pragma once

#include "kernels/all_lobes.h"
#include "kernels/packet/bsdf/thin_film.h"
#include "kernels/packet/media/medium.h"
#include "kernels/packet/media/nesting.h"
#include "kernels/packet/surface/surface.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

struct Split {
  Vector reflected, refracted;
  Float ratio;  ///< Of the refraction indices.
  Mask total;   ///< Total internal reflection.
  Mask free;    ///< The refracted ray goes straight on, and that is no bounce.
  MediumChange change;
  Float passed;  ///< The most that the surface lets through, in any channel.
};

HWY_INLINE Split mirror_only(const Vector& share) {
  return {share,      black(), splat(1.0F), no_lanes(), no_lanes(), {splat(kNone), all_lanes(), splat(1.0F)},
          splat(1.0F)};
}

/// Sets the split's ratio and its change of solid, and returns the lanes whose solid nests.
HWY_INLINE Mask find_interface(const Workspace& work, const RayBatch& rays, std::size_t at, Mask lanes,
                               const Records<Material>& materials, Split& split) {
  const Scene& scene = *work.geometry->scene;
  const TransmissionLobe& lobe = materials->bsdf.transmission;
  const Mask nests = lanes & equal(materials(lobe.nests), 1);
  if (any(nests)) {
    Records objects(scene.objects.data(), load(work.hits.object, at), nests);
    split.change =
        cross_surface(scene, rays, at, nests, select(nests, objects(objects->solid), splat(kNone)));
    split.ratio = split.change.ratio;
  }
  if (const Mask closed = lanes & ~nests; any(closed)) {
    const Float eta = materials(lobe.eta);
    split.ratio =
        select(closed, select(inside_closed_glass(work, rays, at, materials), eta, 1.0F / eta), split.ratio);
  }
  return nests;
}

HWY_INLINE Split split_at(const Workspace& work, const RayBatch& rays, std::size_t at, Mask hit) {
  const Scene& scene = *work.geometry->scene;
  const Material& used = work.geometry->needs.material;
  Records materials(scene.materials.data(), load(work.surfaces.material, at), hit);
  const TransmissionLobe& lobe = materials->bsdf.transmission;
  Split split = mirror_only(black());
  const Mask transmits =
      used.bsdf.transmission.is_used() ? hit & (abs(materials(lobe.weight)) > 0) : no_lanes();
  const Mask nests =
      any(transmits) ? find_interface(work, rays, at, transmits, materials, split) : no_lanes();

  // Near an outline a smooth normal may lean away from the ray.
  const Float cosine = abs(dot(load(rays.direction, at), load(work.surfaces.normal, at)));
  split.reflected = albedo(used.bsdf.reflection, materials, load(work.materials.pigment, at),
                           {transmits, split.ratio}, cosine);
  if (used.dissolves != 0) split.reflected = split.reflected * load(work.materials.coverage, at);
  Vector untinted = split.reflected;
  if (used.film.amount != 0) split.reflected = untinted * film_tint(work, at, materials, hit, 2.0F * cosine);
  if (none(transmits)) return split;

  Vector passed = load(work.materials.transmittance, at);
  if (used.bsdf.reflection.conservation != 0) passed = passed * left_by_reflection(materials, untinted);
  Vector weight = grey(materials(lobe.weight));
  if (used.medium != kNone && any(nests & split.change.leaves))
    weight = weight * interior_transmittance(scene, materials, nests & split.change.leaves,
                                             load_ray(rays, at), load(work.hits.distance, at));

  // Past the critical angle, the mirror takes the place of whatever would have been transmitted.
  const Mask passes = transmits & is_nonzero(passed);
  split.total = (passes | (transmits & ~nests)) & snell(split.ratio, cosine).total;
  split.reflected = select(split.total, weight, split.reflected);
  split.refracted = zero_unless(passes & ~split.total, passed * weight);
  assert(none(split.total & is_nonzero(split.refracted)));
  split.passed = largest(abs(passed));
  split.free = nests & passes & hn::Eq(split.ratio, splat(1.0F));
  return split;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
