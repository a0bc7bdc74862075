/// @file
/// A picture that is rolled round an axis.
#pragma once

#include "kernels/packet/projections/image_point.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Ray project(const Cylindrical& lens, const PlanePoint& point) {
  const Float zero = splat(0.0F);
  auto [cosine, sine] = at_angle((lens.is_upright ? point.x : point.y) * lens.rate);
  Vector outward = lens.is_upright ? Vector{sine, zero, cosine} : Vector{zero, sine, cosine};
  Vector along = lens.is_upright ? Vector{zero, point.y, zero} : Vector{point.x, zero, zero};
  return lens.slides ? Ray{along, outward} : Ray{black(), outward + along};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
