/// @file
/// A blend of other bends.
#pragma once

#include "kernels/packet/mapping/chart.h"
#include "kernels/packet/patterns/pattern.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_NOINLINE inline Vector bent(const Scene& scene, const Mix& mix, Mask lanes, const Site& site,
                                const Basis& basis) {
  Vector total = black();
  for_each_share(scene, mix, lanes, site, [&](std::int32_t bend, Mask some, Float share) GLINT_INLINED {
    total = select(
        some, fma(bend == kNone ? basis.normal : evaluate_bend(scene, bend, some, site, basis), share, total),
        total);
  });
  return total;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
