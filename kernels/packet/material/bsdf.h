/// @file
/// A BSDF's smooth part, as the sum of the lobes that the scene uses.
#pragma once

#include "kernels/all_lobes.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The BSDF times the cosine.
struct Reflected {
  Vector diffuse, specular;
};

template <std::size_t kLobe = 0>
HWY_INLINE void bind_lobes(const ShadedHits& hits, BsdfBatch& batch) {
  const Needs& needs = hits.work.geometry->needs;
  constexpr auto kMember = std::get<kLobe>(kSmoothLobes);
  if (needs.smooth_lobes[kLobe])
    bind(hits, hits.materials->bsdf.*kMember, needs.material.bsdf.*kMember, batch.lobes[kLobe]);
  if constexpr (kLobe + 1 < kSmoothLobeCount) bind_lobes<kLobe + 1>(hits, batch);
}

/// Calls `visit(BoundLobe)` for each lobe that the scene uses.
template <std::size_t kLobe = 0, typename Visit>
HWY_INLINE void for_each_lobe(const BsdfPacket& bsdf, const Visit& visit) {
  const auto& used = bsdf.used.bsdf.*std::get<kLobe>(kSmoothLobes);
  if (bsdf.work.geometry->needs.smooth_lobes[kLobe])
    visit(BoundLobe<std::remove_cvref_t<decltype(used)>>{bsdf, bsdf.batch.lobes[kLobe], used});
  if constexpr (kLobe + 1 < kSmoothLobeCount) for_each_lobe<kLobe + 1>(bsdf, visit);
}

/// Narrows the lanes to those whose surface the light can reach.
HWY_INLINE Incidence incidence_on(const BsdfPacket& bsdf, Mask& lanes, const Vector& normal,
                                  const Vector& view, const Vector& to_light) {
  Float cosine = dot(normal, to_light);
  if (bsdf.used.two_sided != 0)
    cosine = select(equal(load(bsdf.batch.two_sided, bsdf.at), 1), abs(cosine), cosine);
  lanes = lanes & (cosine > 0);
  return {normal, view, to_light, cosine};
}

/// A mean of the lobes' pdfs, by their albedos.
struct MixturePdf {
  Float total, albedos;

  template <typename Lobe>
  HWY_INLINE void add(const BoundLobe<Lobe>& lobe, Mask lanes, Float weight, const Incidence& in) {
    const Mask present = lanes & (weight > 0);
    total = total + zero_unless(present, weight * pdf(lobe, present, in));
    albedos = albedos + zero_unless(present, weight);
  }

  HWY_INLINE Float value() const { return zero_unless(total > 0, total / albedos); }
};

/// The other lanes get any value. With `mixture`, it finds the pdf on the way.
HWY_INLINE Reflected eval(const BsdfPacket& bsdf, Mask lanes, const Incidence& in, MixturePdf* mixture) {
  assert(none(lanes & ~(in.cosine > 0)) && "incidence_on() leaves only the lanes that face the light");
  Reflected total{black(), black()};
  for_each_lobe(bsdf, [&]<typename Lobe>(const BoundLobe<Lobe>& lobe) GLINT_INLINED {
    Mask present = lanes;
    if constexpr (std::is_same_v<Lobe, DiffuseLobe>) {
      total.diffuse = eval(lobe, lanes, in);
    } else {
      present = lanes & is_nonzero(lobe.color());
      if (none(present)) return;
      total.specular = total.specular + eval(lobe, present, in);
    }
    if (mixture != nullptr) mixture->add(lobe, present, albedo(lobe), in);
  });
  return total;
}

HWY_INLINE Float albedo(const BsdfPacket& bsdf) {
  Float total = splat(0.0F);
  for_each_lobe(bsdf, [&](const auto& lobe) GLINT_INLINED { total = total + albedo(lobe); });
  return total;
}

/// The choice of one lobe in each lane, by the albedos, and its sample. Once in millions,
/// rounding leaves a lane with none.
struct LobeChoice {
  Float rest;  ///< Starts between 0 and the sum of the albedos. Each lobe that is passed takes its own off.
  Float random;
  LobeSample sampled;
};

/// `weight` scales the albedos. It is 0 in the lanes that have no such BSDF.
HWY_INLINE void sample(const BsdfPacket& bsdf, Float weight, const Vector& normal, const Vector& view,
                       LobeChoice& choice) {
  for_each_lobe(bsdf, [&](const auto& lobe) GLINT_INLINED {
    const Float share = zero_unless(weight > 0, weight * albedo(lobe));
    const Mask reached = (choice.rest >= 0) & (choice.rest < share);
    choice.rest = choice.rest - share;
    if (none(reached)) return;
    auto [axis, cosine, sine, is_halfway] = sample(lobe, normal, view, choice.random);
    LobeSample& kept = choice.sampled;
    kept = {select(reached, axis, kept.axis), select(reached, cosine, kept.cosine),
            select(reached, sine, kept.sine), kept.is_halfway | (reached & is_halfway)};
  });
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
