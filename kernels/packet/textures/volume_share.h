/// @file
/// The shares of the solids that a cut has opened.
#pragma once

#include "kernels/packet/search/cuts.h"
#include "kernels/packet/texturing/context.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_NOINLINE inline Pigments evaluate(const Scene& scene, const VolumeShare& share, Mask lanes,
                                      const TextureContext& context) {
  Float holders = splat(0.0F);
  Float own = splat(0.0F);
  for (std::size_t i = 0; i < share.volumes.size(); ++i) {
    const Float holds =
        zero_unless(in_volume(scene, share.volumes[i], lanes, context.point, black()), splat(1.0F));
    holders = holders + holds;
    if (i == share.own) own = holds;
  }
  return opaque(grey(select(holders > 0, own / holders, splat(share.own == 0 ? 1.0F : 0.0F))));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
