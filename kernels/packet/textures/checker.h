/// @file
/// Cubes of two textures in turn.
#pragma once

#include "kernels/packet/texturing/context.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Pigments evaluate(const Scene& scene, const Checker& checker, Mask lanes,
                             const TextureContext& context) {
  const Frame& frame = scene.frames[checker.frame];
  const auto& rows = frame.inverse_rows;
  Vector local = point_into(frame, context.point);
  // Truncating gives the same cubes on both sides of zero.
  if (checker.toward_zero) local = abs(local);
  // A surface that lies on the border of two cubes, as floors do, falls in the upper one despite rounding.
  local = fma(splat(Vec3f{length(rows[0]), length(rows[1]), length(rows[2])}), context.error, local);
  const Float half = 0.5F * (floor(local.x) + floor(local.y) + floor(local.z));
  const Mask odd = half > floor(half);
  return select(odd, evaluate_texture(scene, checker.odd, lanes & odd, context),
                evaluate_texture(scene, checker.even, lanes & ~odd, context));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
