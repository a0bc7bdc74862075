/// @file
/// The textures of a blob's components.
#pragma once

#include "kernels/packet/parts/blob_field.h"
#include "kernels/packet/texturing/context.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_NOINLINE inline Pigments evaluate(const Scene& scene, const BlobBlend& blend, Mask lanes,
                                      const TextureContext& context) {
  Pigments sum = opaque(black());
  Float total = splat(1e-30F);
  for_each_field(
      *blend.field, lanes, point_into(blend.frame, context.point),
      [&](std::int32_t component, Mask reached, Float field) GLINT_INLINED {
        if (blend.textures[component] == kNone) return;
        sum = select(
            reached,
            fma(evaluate_texture(scene, blend.textures[component], reached, context), abs(field), sum), sum);
        total = total + zero_unless(reached, abs(field));
      });
  return {sum.color * (1.0F / total), sum.filter / total, sum.transmit / total};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
