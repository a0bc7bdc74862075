/// @file
/// The share of arriving light that a surface sends along the ray.
#pragma once

#include "kernels/packet/core/random.h"
#include "kernels/packet/lobes/brdfs.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Lambert's law, with the highlights of Blinn (1977) and Phong (1975).
HWY_INLINE Reflected reflectance(const Workspace& work, const MaterialBatch& terms, std::size_t at,
                                 Mask lanes, const Incidence& in) {
  const Needs& needs = work.geometry->needs;
  const bool is_brilliant = needs.brilliance && any(lanes & (abs(load(terms.brilliance, at) - 1.0F) > 0));
  Reflected reflected{
      load(terms.diffuse, at) * (is_brilliant ? power(in.cosine, load(terms.brilliance, at)) : in.cosine),
      black()};
  if (needs.grain)
    reflected.diffuse =
        fma(load(terms.grain, at),
            -hash_point(load(work.surfaces.point, at) + in.to_light, work.rules.seed).x, reflected.diffuse);
  const auto shiny = [&](bool needed, const HighlightColumns& columns) GLINT_INLINED {
    return needed ? lanes & is_nonzero(load(columns.color, at)) : no_lanes();
  };
  Vector& specular = reflected.specular;
  if (needs.brdfs) {
    apply_brdfs(work, at, lanes, in, reflected);
  } else if (const Mask blinn = shiny(needs.blinn, terms.blinn); any(blinn)) {
    specular = load(terms.blinn.color, at) * gloss(terms.blinn, at, blinn, halfway_cosine(in));
  }
  if (const Mask phong = shiny(needs.phong, terms.phong); any(phong)) {
    const Float cosine = mirror_cosine(in);
    specular = specular + load(terms.phong.color, at) * gloss(terms.phong, at, phong & (cosine > 0), cosine);
  }
  if (needs.metallic && any(lanes & is_nonzero(load(terms.metal_tint, at)))) {
    specular = specular *
               fma(load(terms.metal_tint, at), tint_share(dot(in.normal, in.to_light)), grey(splat(1.0F)));
  }
  return reflected;
}

/// Narrows the lanes to those whose surface the light can reach.
HWY_INLINE Incidence incidence_on(const Workspace& work, const MaterialBatch& terms, std::size_t at,
                                  Mask& lanes, const Vector& normal, const Vector& direction,
                                  const Vector& to_light) {
  Float cosine = dot(normal, to_light);
  if (work.geometry->needs.two_sided)
    cosine = select(equal(load(terms.two_sided, at), 1), abs(cosine), cosine);
  lanes = lanes & (cosine > 0);
  return {normal, direction, to_light, cosine};
}

/// The sum over the layers of each hit that has a layered material.
HWY_NOINLINE inline Reflected layered_reflectance(const Workspace& work, std::size_t at,
                                                  const Vector& direction, const Vector& to_light) {
  Reflected total{black(), black()};
  for (std::int32_t i = 1; i < work.layer_counts[at]; ++i) {
    const LayerBatch& layer = work.layers[i];
    Mask lanes = is_set(layer.material, at);
    const Incidence incidence =
        incidence_on(work, layer.terms, at, lanes, load(layer.normal, at), direction, to_light);
    if (none(lanes)) continue;
    const auto [diffuse, specular] = reflectance(work, layer.terms, at, lanes, incidence);
    const Vector weight = load(layer.weight, at);
    total = {total.diffuse + zero_unless(lanes, diffuse * weight),
             total.specular + zero_unless(lanes, specular * weight)};
  }
  return total;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
