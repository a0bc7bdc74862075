/// @file
/// The patterns that depend on the way that a surface faces.
#pragma once

#include "kernels/packet/patterns/query.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// From 0 for opposite unit vectors to 1 for equal ones, evenly with their angle.
HWY_INLINE Float alignment(const Vector& a, const Vector& b) { return 1.0F - acos(dot(a, b)) * (1 / kPi); }

HWY_INLINE Float value_of(const Incident& /*kind*/, const Query& query) {
  const TextureContext& context = query.context;
  return alignment(load(context.parameters.normal, context.at),
                   -load(context.parameters.direction, context.at));
}

HWY_INLINE Float value_of(const BackFace& /*kind*/, const Query& query) {
  const TextureContext& context = query.context;
  return zero_unless(
      dot(load(context.parameters.outward, context.at), load(context.parameters.direction, context.at)) > 0,
      splat(1.0F));
}

HWY_NOINLINE inline Float value_of(const Incline& incline, const Query& query) {
  const TextureContext& context = query.context;
  const auto term = [](const WeightedRange& range, Float value)
                        GLINT_INLINED { return (value - range.low) * (range.weight / range.size); };
  Vector toward = incline.is_point ? unit(splat(incline.toward) - load(context.parameters.point, context.at))
                                   : splat(incline.toward);
  const Float value = term(incline.slope, alignment(load(context.parameters.normal, context.at), toward)) +
                      term(incline.height, dot(query.point, splat(incline.up)));
  // A level floor lies on an end of the map, and rounding must not take it round to the other.
  constexpr float kMargin = 1e-3F;
  return select(abs(value - 0.5F) < 0.5F + kMargin, clamp(value, 0, kBelowOne), fraction(value));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
