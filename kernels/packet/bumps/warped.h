/// @file
/// Another bump, in the frames of some warps.
#pragma once

#include "kernels/packet/bumps/parameters.h"
#include "kernels/packet/patterns/warps.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_NOINLINE inline Vector perturb(const Scene& scene, const WarpedBump& warped, Mask lanes,
                                   const TextureContext& context, const Basis& basis) {
  const auto settled = [&](const Vector& normal)
                           GLINT_INLINED { return warped.scales ? normal : unit_or(normal, basis.normal); };
  Basis inner = basis;
  for (const Warp& warp : warped.warps) {
    if (const Frame* const frame = std::get_if<Frame>(&warp))
      inner.normal = normal_into(*frame, inner.normal);
  }
  inner.normal = settled(inner.normal);
  Vector normal =
      evaluate_bump(scene, warped.bump, lanes, warped_context(scene, warped.warps, lanes, context), inner);
  for (auto warp = warped.warps.rbegin(); warp != warped.warps.rend(); ++warp) {
    if (const Frame* const frame = std::get_if<Frame>(&*warp)) normal = normal_out_of(*frame, normal);
  }
  return settled(normal);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
