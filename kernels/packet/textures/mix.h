/// @file
/// A blend of other textures.
#pragma once

#include "kernels/packet/patterns/pattern.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_NOINLINE inline Pigments evaluate(const Scene& scene, const Mix& mix, Mask lanes,
                                      const TextureContext& context) {
  Pigments total = opaque(black());
  for_each_share(scene, mix, lanes, context, [&](std::int32_t texture, Mask some, Float share) GLINT_INLINED {
    total = select(some, fma(evaluate_texture(scene, texture, some, context), share, total), total);
  });
  return total;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
