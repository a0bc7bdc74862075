/// @file
/// Pigments along a pattern's values.
#pragma once

#include "kernels/packet/patterns/pattern.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_NOINLINE inline Pigments evaluate(const Scene& scene, const ColorMap& map, Mask lanes,
                                      const TextureContext& context) {
  const Bracket near = bracket(map.stops, lanes, pattern_value(scene, map.pattern, lanes, context));
  Pigments pigments = fma(load(near.upper, near.upper->value), near.share,
                          fma(load(near.lower, near.lower->value), 1.0F - near.share, opaque(black())));
  if (context.lookups != nullptr)
    record_lookups(context, lanes, Lookup::kPigment, {pigments.filter, pigments.transmit, splat(0.0F)},
                   pigments.color);
  return pigments;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
