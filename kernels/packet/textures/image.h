/// @file
/// Images.
#pragma once

#include "kernels/packet/texturing/image_sampler.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE ImagePoint wrap_sphere(const ImageMap& image, const Vector& outward) {
  const Float height = dot(outward, splat(image.pole));
  const Float ring = sqrt(1.0F - square(height));
  const Float turn = zero_unless(ring > 0, acos(dot(outward, splat(image.equator)) / ring) * (0.5F / kPi));
  const Mask near_half = dot(outward, splat(cross(image.equator, image.pole))) > 0;
  return {select(near_half, turn, 1.0F - turn), 1.0F - acos(-height) * (1 / kPi)};
}

HWY_INLINE Pigments evaluate(const Scene& scene, const ImageMap& map, Mask lanes,
                             const TextureContext& context) {
  const ImagePoint point = is_zero(map.pole) ? within_image(map, context)
                                             : wrap_sphere(map, load(context.parameters.outward, context.at));
  return opaque(look_up(scene, map, lanes, context, point) * splat(map.scale));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
