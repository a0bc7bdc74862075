/// @file
/// Normals that an image gives in the frame of the tangents.
#pragma once

#include "kernels/packet/bumps/parameters.h"
#include "kernels/packet/texturing/context.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Vector perturb(const Scene& scene, const NormalMap& map, Mask lanes, const TextureContext& context,
                          const Basis& basis) {
  Vector tilt =
      fma(evaluate_texture(scene, map.texture, lanes, context).color, splat(2.0F), grey(splat(-1.0F)));
  return fma(unit_or(basis.dpdu, black()), tilt.x,
             fma(unit_or(basis.dpdv, black()), tilt.y, basis.normal * tilt.z));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
