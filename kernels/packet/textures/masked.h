/// @file
/// A texture with an opacity mask.
#pragma once

#include "kernels/packet/texturing/context.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Pigments evaluate(const Scene& scene, const Masked& masked, Mask lanes,
                             const TextureContext& context) {
  const Float opacity =
      clamp(evaluate_texture(scene, masked.mask, lanes, context).color.x, 0, 1) * masked.opacity;
  // What rounding leaves of a white mask would spawn a ray at every hit.
  constexpr float kLeastTransmit = 1e-4F;
  return {evaluate_texture(scene, masked.texture, lanes, context).color, splat(0.0F),
          zero_unless(opacity < 1 - kLeastTransmit, 1.0F - opacity)};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
