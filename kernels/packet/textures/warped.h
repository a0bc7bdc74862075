/// @file
/// Another texture, at a point that has been moved.
#pragma once

#include "kernels/packet/patterns/warps.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_NOINLINE inline Pigments evaluate(const Scene& scene, const Warped& warped, Mask lanes,
                                      const TextureContext& context) {
  return evaluate_texture(scene, warped.texture, lanes, warped_context(scene, warped.warps, lanes, context));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
