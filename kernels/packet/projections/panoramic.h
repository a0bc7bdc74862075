/// @file
/// The half of all directions that lies ahead.
#pragma once

#include "kernels/packet/projections/image_point.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Ray project(const Panoramic& lens, const PlanePoint& point) {
  Sample2D longitude = at_angle(point.x * (kPi / lens.width));
  Sample2D latitude = at_angle(point.y * (kPi / lens.height));
  return {black(), Vector{longitude.y * latitude.x, latitude.y, longitude.x * latitude.x} *
                       splat(Vec3f{lens.width, lens.height, lens.depth})};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
