/// @file
/// The fisheye of a dome theatre.
#pragma once

#include "kernels/packet/projections/image_point.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Ray project(const Omnimax& lens, const PlanePoint& point) {
  PlanePoint place{point.x * (1 / lens.radius), point.y * (1 / lens.radius) + lens.drop};
  const Float squared = square(place.x) + square(place.y);
  const Float distance = sqrt(squared);
  Vector direction =
      off_the_axis(place, distance, distance * (1.411269F + squared * (0.25674F * squared - 0.09439F)));
  // The dome ends 45 degrees below the axis.
  return {black(), zero_unless((distance <= 1) & (direction.y >= -direction.z), direction)};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
