/// @file
/// What the lobes of the form cosine^exponent share.
#pragma once

#include "kernels/packet/bsdf/lobe.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

template <typename Lobe>
HWY_INLINE void bind_cosine_power(const ShadedHits& hits, const Lobe& lobe, const Lobe& used,
                                  LobeColumns& columns) {
  const Records<Material>& materials = hits.materials;
  Vector color = materials(lobe.color);
  if (used.texture != kNone) {
    const auto context = [&]() GLINT_INLINED { return texture_context(hits.work, hits.at); };
    color = textured(*hits.work.geometry->scene, opaque(color), materials(lobe.texture), hits.lanes, context)
                .color;
  }
  store(columns.color, hits.at,
        color * (used.weight == 1 ? hits.coverage : hits.coverage * materials(lobe.weight)));
  store(columns.exponent, hits.at, materials(lobe.exponent));
}

/// cosine^exponent in the given lanes, and 0 in the others. Whole exponents are quick, so each is done apart.
template <typename Lobe>
HWY_INLINE Float cosine_power(const BoundLobe<Lobe>& lobe, Mask lanes, Float cosine) {
  if (lobe.shared_term) return zero_unless(lanes, *lobe.shared_term);
  const Float base = clamp(cosine, 0, 1);
  Float result = splat(0.0F);
  for_each_value(lobe.columns.exponent, lobe.bsdf.at, lanes, [&](float exponent, Mask same) GLINT_INLINED {
    result = select(same, power(base, exponent), result);
  });
  lobe.shared_term = result;
  return result;
}

template <typename Lobe>
HWY_INLINE LobeSample sample_cosine_power(const BoundLobe<Lobe>& lobe, const Vector& axis, Float random,
                                          Mask is_halfway) {
  const Float cosine = exp(hn::Log(kFloats, 1.0F - random) / (lobe.exponent() + 1.0F));
  return {axis, cosine, sqrt(max(1.0F - square(cosine), splat(0.0F))), is_halfway};
}

/// `cosine` is that from the axis.
template <typename Lobe>
HWY_INLINE Float cosine_power_pdf(const BoundLobe<Lobe>& lobe, Mask lanes, Float cosine) {
  return (lobe.exponent() + 1.0F) * (0.5F / kPi) * cosine_power(lobe, lanes & (cosine > 0), cosine);
}

/// The albedo head on is about π·color·width/(exponent + width).
template <typename Lobe>
HWY_INLINE Float cosine_power_albedo(const BoundLobe<Lobe>& lobe, float width) {
  return kPi * width * largest(abs(lobe.color())) / (abs(lobe.exponent()) + width);
}

/// For a halfway vector that is sampled round the normal.
template <typename Lobe>
HWY_INLINE Float pdf_by_halfway(const BoundLobe<Lobe>& lobe, Mask lanes, const Incidence& in) {
  return cosine_power_pdf(lobe, lanes, in.halfway_cosine()) / (4.0F * in.facet_cosine());
}

template <typename Model>
HWY_INLINE void bind(const ShadedHits& hits, const Highlight<Model>& lobe, const Highlight<Model>& used,
                     LobeColumns& columns) {
  bind_cosine_power(hits, lobe, used, columns);
  if (used.metallic != 0)
    store(columns.tint, hits.at, (hits.pigment - grey(splat(1.0F))) * hits.materials(lobe.metallic));
}

/// `cosine` is the one that the model names.
template <typename Model>
HWY_INLINE Vector eval_highlight(const BoundLobe<Highlight<Model>>& lobe, Mask lanes, const Incidence& in,
                                 Float cosine) {
  if (none(lanes)) return black();
  Float strength = cosine_power(lobe, lanes, cosine);
  if (lobe.used.is_modified != 0) {
    Records materials = lobe.materials(lanes);
    const Highlight<Model>& own = materials->bsdf.*std::get<Highlight<Model> Bsdf::*>(kSmoothLobes);
    strength = select(equal(materials(own.is_modified), 1), strength * in.cosine, strength);
  }
  Vector value = lobe.color() * strength;
  if (lobe.used.metallic == 0 || none(lanes & is_nonzero(lobe.tint()))) return value;
  return value * fma(lobe.tint(), tint_share(dot(in.normal, in.to_light)), grey(splat(1.0F)));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
