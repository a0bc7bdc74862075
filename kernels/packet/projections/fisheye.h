/// @file
/// The equidistant fisheye.
#pragma once

#include "kernels/packet/projections/image_point.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Ray project(const Fisheye& lens, const PlanePoint& point) {
  const Float distance = sqrt(square(point.x) + square(point.y));
  return {black(), zero_unless(distance <= lens.radius,
                               off_the_axis(point, distance, distance * (lens.angle / lens.radius)))};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
