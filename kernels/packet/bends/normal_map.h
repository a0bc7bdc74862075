/// @file
/// Normals that an image gives in the frame of the tangents.
#pragma once

#include "kernels/packet/mapping/chart.h"
#include "kernels/packet/shading/pigments.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Vector bent(const Scene& scene, const NormalMap& map, Mask lanes, const Site& site,
                       const Basis& basis) {
  const Vector lean =
      fma(evaluate_texture(scene, map.texture, lanes, site).color, splat(2.0F), grey(splat(-1.0F)));
  return fma(unit_or(basis.along_u, black()), lean.x,
             fma(unit_or(basis.along_v, black()), lean.y, basis.normal * lean.z));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
