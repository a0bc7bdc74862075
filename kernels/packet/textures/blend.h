/// @file
/// The mean of two textures.
#pragma once

#include "kernels/packet/texturing/context.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Pigments evaluate(const Scene& scene, const Blend& blend, Mask lanes,
                             const TextureContext& context) {
  const Pigments first = evaluate_texture(scene, blend.first, lanes, context);
  const Pigments second = evaluate_texture(scene, blend.second, lanes, context);
  const Float half = splat(0.5F);
  return {mix(first.color, second.color, half), mix(first.filter, second.filter, half),
          mix(first.transmit, second.transmit, half)};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
