/// @file
/// Bumps from a texture that fills space (Perlin, "An Image Synthesizer", 1985).
#pragma once

#include "kernels/packet/bumps/parameters.h"
#include "kernels/packet/texturing/context.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Vector perturb(const Scene& scene, const SolidBump& bump, Mask lanes,
                          const TextureContext& context, const Basis& basis) {
  TextureContext moved = context;
  const auto height = [&](const Vector& point) GLINT_INLINED {
    moved.point = point;
    return sum(evaluate_texture(scene, bump.texture, lanes, moved).color) * (bump.factor / 3);
  };
  const Vector& p = context.point;
  const Float here = height(p);
  // Far from the origin the step is rounded, and must not be lost.
  const Vector ahead = p + max(grey(splat(bump.step)), abs(p) * splat(0x1p-22F));
  const Vector gradient{(height({ahead.x, p.y, p.z}) - here) / (ahead.x - p.x),
                        (height({p.x, ahead.y, p.z}) - here) / (ahead.y - p.y),
                        (height({p.x, p.y, ahead.z}) - here) / (ahead.z - p.z)};
  return fma(basis.normal, 1.0F + dot(gradient, basis.normal), -gradient);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
