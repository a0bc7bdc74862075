/// @file
/// Another texture, at a point that has been moved.
#pragma once

#include "kernels/packet/patterns/warps.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_NOINLINE inline Pigments evaluate(const Scene& scene, const Warped& warped, Mask lanes,
                                      const Site& site) {
  return evaluate_texture(scene, warped.texture, lanes, warped_site(scene, warped.warps, lanes, site));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
