/// @file
/// Lambert's law.
#pragma once

#include "kernels/packet/bsdf/lobe.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE void bind(const ShadedHits& hits, const DiffuseLobe& lobe, const DiffuseLobe& used,
                     LobeColumns& columns) {
  store(columns.color, hits.at, hits.body * hits.materials(lobe.weight));
  if (used.brilliance != 1) store(columns.exponent, hits.at, hits.materials(lobe.brilliance));
  if (used.grain != 0) store(columns.tint, hits.at, hits.pigment * hits.materials(lobe.grain));
}

HWY_INLINE Vector eval(const BoundLobe<DiffuseLobe>& lobe, Mask lanes, const Incidence& in) {
  const bool is_brilliant = lobe.used.brilliance != 1 && any(lanes & (abs(lobe.exponent() - 1.0F) > 0));
  Vector value = lobe.color() * (is_brilliant ? power(in.cosine, lobe.exponent()) : in.cosine);
  if (lobe.used.grain != 0) {
    const Workspace& work = lobe.bsdf.work;
    const Float noise = hash_point(load(work.surfaces.point, lobe.bsdf.at) + in.to_light, work.rules.seed).x;
    value = fma(lobe.tint(), -noise, value);
  }
  if (lobe.used.loss.kind == Fresnel::kConstant || none(lanes)) return value;
  Records materials = lobe.materials(lanes);
  const Fresnel& loss = materials->bsdf.diffuse.loss;
  const Mask loses = lanes & ~equal(materials(loss.kind), Fresnel::kConstant);
  return none(loses) ? value
                     : value * (1.0F - zero_unless(loses, fresnel_term(materials, loss, in.facet_cosine())));
}

HWY_INLINE LobeSample sample(const BoundLobe<DiffuseLobe>& /*lobe*/, const Vector& normal,
                             const Vector& /*view*/, Float random) {
  // The cosine is never 0, which would lie in the surface.
  return {normal, sqrt(1.0F - random), sqrt(random), no_lanes()};
}

HWY_INLINE Float pdf(const BoundLobe<DiffuseLobe>& /*lobe*/, Mask /*lanes*/, const Incidence& in) {
  return max(dot(in.normal, in.to_light), splat(0.0F)) * (1 / kPi);
}

HWY_INLINE Float albedo(const BoundLobe<DiffuseLobe>& lobe) { return kPi * largest(abs(lobe.color())); }

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
