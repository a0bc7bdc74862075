/// @file
/// A wide view that fills a rectangle.
#pragma once

#include "kernels/packet/projections/image_point.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Ray project(const UltraWide& lens, const PlanePoint& point) {
  Sample2D sideways = at_angle(point.x * lens.rate);
  Sample2D upward = at_angle(point.y * lens.rate);
  return {black(), {sideways.y, upward.y, sideways.x * upward.x}};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
