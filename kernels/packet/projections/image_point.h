/// @file
/// What the files in projections/ have in common. Each has `project(kind, point)`, which gives a ray along
/// the camera's own axes: right, up and forward. Its direction need not be a unit vector, and is zero where
/// the picture shows nothing.
#pragma once

#include "kernels/packet/core/warp.h"
#include "scene/projections.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// From the middle of the image plane, to the right and upward.
struct PlanePoint {
  Float x, y;
};

/// The cosine and the sine.
HWY_INLINE Sample2D at_angle(Float radians) { return on_circle(fraction(radians * (0.5F / kPi))); }

/// The direction that lies `angle` off the axis, toward a point that is `distance` from the middle.
HWY_INLINE Vector off_the_axis(const PlanePoint& point, Float distance, Float angle) {
  auto [cosine, sine] = at_angle(angle);
  const Float scale = sine / max(distance, splat(1e-20F));
  return {point.x * scale, point.y * scale, cosine};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
