/// @file
/// A blend of other bumps.
#pragma once

#include "kernels/packet/bumps/parameters.h"
#include "kernels/packet/patterns/pattern.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_NOINLINE inline Vector perturb(const Scene& scene, const Mix& mix, Mask lanes,
                                   const TextureContext& context, const Basis& basis) {
  Vector total = black();
  for_each_share(scene, mix, lanes, context, [&](std::int32_t bump, Mask some, Float share) GLINT_INLINED {
    total = select(
        some,
        fma(bump == kNone ? basis.normal : evaluate_bump(scene, bump, some, context, basis), share, total),
        total);
  });
  return total;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
