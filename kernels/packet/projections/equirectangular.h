/// @file
/// A picture by longitude and latitude.
#pragma once

#include "kernels/packet/projections/image_point.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Ray project(const Equirectangular& lens, const PlanePoint& point) {
  Sample2D longitude = at_angle(point.x * lens.longitude_rate);
  Sample2D latitude = at_angle(point.y * lens.latitude_rate);
  return {black(), {longitude.y * latitude.x, latitude.y, longitude.x * latitude.x}};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
