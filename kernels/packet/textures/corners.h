/// @file
/// Pigments that are given at a triangle's corners.
#pragma once

#include "kernels/packet/texturing/context.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Pigments evaluate(const Scene& scene, const CornerPigments& /*texture*/, Mask lanes,
                             const TextureContext& context) {
  assert(none(lanes & greater(load(context.parameters.index, context.at),
                              static_cast<std::int32_t>(scene.corner_pigments.size()) - 1)));
  Records corners(scene.corner_pigments.data(), load(context.parameters.index, context.at), lanes);
  const std::array shares = context.barycentrics();
  Pigments blend = opaque(black());
  for (std::size_t i = 0; i < shares.size(); ++i) blend = fma(load(corners, (*corners)[i]), shares[i], blend);
  return blend;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
