/// @file
/// Pigments that are given at a triangle's corners.
#pragma once

#include "kernels/packet/texturing/context.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Pigments evaluate(const Scene& scene, const CornerPigments& /*texture*/, Mask lanes,
                             const TextureContext& context) {
  const Records corners(scene.corner_pigments.data(), load(context.parameters.index, context.at), lanes);
  const std::array shares{1.0F - context.u() - context.v(), context.u(), context.v()};
  Pigments blend = opaque(black());
  for (std::size_t i = 0; i < shares.size(); ++i) blend = fma(load(corners, (*corners)[i]), shares[i], blend);
  return blend;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
