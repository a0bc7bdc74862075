/// @file
/// The share of arriving light that a surface sends along the ray.
#pragma once

#include "kernels/packet/shading/brdfs.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Lambert's law, with the highlights of Blinn (1977) and Phong (1975).
HWY_INLINE Reflected reflectance(const Workspace& work, std::size_t at, Mask lanes, const Incidence& in) {
  const Needs& needs = work.geometry->needs;
  const MaterialBatch& terms = work.materials;
  const bool is_brilliant = needs.brilliance && any(lanes & (abs(load(terms.brilliance, at) - 1.0F) > 0));
  Reflected reflected{
      load(terms.diffuse, at) * (is_brilliant ? power(in.cosine, load(terms.brilliance, at)) : in.cosine),
      black()};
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

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
