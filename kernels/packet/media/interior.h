/// @file
/// Light that fades inside a filter.
#pragma once

#include "kernels/packet/core/records.h"
#include "scene/shading/material.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The share that is left after `distance`.
HWY_INLINE Vector faded(const Records<Material>& materials, Float distance) {
  constexpr float kExponentialPower = 1000;
  const Interior& interior = materials->optics.interior;
  const Float fade_distance = materials(interior.fade_distance);
  const Float fade_power = materials(interior.fade_power);
  const Float depth = distance / fade_distance;
  const Vector lost = grey(splat(1.0F)) - materials(interior.fade_color);
  const Vector left =
      select(fade_power >= kExponentialPower,
             Vector{exp(-lost.x * depth), exp(-lost.y * depth), exp(-lost.z * depth)},
             fma(lost, 1.0F / (1.0F + power(depth, fade_power)), materials(interior.fade_color)));
  return select(fade_distance > 0, left, grey(splat(1.0F)));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
