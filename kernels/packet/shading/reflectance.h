/// @file
/// The share of arriving light that a surface sends along the ray.
#pragma once

#include "kernels/packet/core/columns.h"
#include "scene/needs.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Unit vectors at a lit point.
struct Incidence {
  Vector normal;
  Vector view;  ///< The way that the ray was going.
  Vector to_light;
  Float cosine;  ///< normal·to_light.
};

struct Reflected {
  Vector diffuse, specular;
};

/// color · cosine^exponent, in the given lanes.
HWY_INLINE Vector highlight(const HighlightColumns& columns, std::size_t at, Mask lanes, Float cosine) {
  const Float base = clamp(cosine, 0, 1);
  Float gloss = splat(0.0F);
  for_each_value(columns.exponent, at, lanes, [&](float exponent, Mask same) GLINT_INLINED {
    gloss = select(same, power(base, exponent), gloss);
  });
  return load(columns.color, at) * gloss;
}

/// The share of a metal's tint that a highlight keeps, which falls to 0 at grazing light. The constants are
/// those of POV-Ray's empirical fit to a Fresnel curve.
HWY_INLINE Float tint_share(Float cosine) {
  const Float slant = acos(cosine) * (2 / kPi);
  return 1.0F - clamp(0.014567225F / square(slant - 1.12F) - 0.011612903F, 0, 1);
}

/// Lambert's law, with the highlights of Blinn (1977) and Phong (1975).
HWY_INLINE Reflected reflectance(const Needs& needs, const MaterialBatch& terms, std::size_t at, Mask lanes,
                                 const Incidence& in) {
  const auto shiny = [&](bool needed, const HighlightColumns& columns) GLINT_INLINED {
    return needed ? lanes & is_nonzero(load(columns.color, at)) : no_lanes();
  };
  Vector specular = black();
  if (const Mask blinn = shiny(needs.blinn, terms.blinn); any(blinn)) {
    const Vector halfway = in.to_light - in.view;
    specular = highlight(terms.blinn, at, blinn, dot(in.normal, halfway) / length(halfway));
  }
  if (const Mask phong = shiny(needs.phong, terms.phong); any(phong)) {
    const Float cosine = dot(reflect(in.view, in.normal), in.to_light);
    specular = specular + highlight(terms.phong, at, phong & (cosine > 0), cosine);
  }
  if (needs.metallic && any(lanes & is_nonzero(load(terms.metal_tint, at)))) {
    specular = specular * fma(load(terms.metal_tint, at), tint_share(in.cosine), grey(splat(1.0F)));
  }
  return {load(terms.diffuse, at) * in.cosine, specular};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
