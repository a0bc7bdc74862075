/// @file
/// What the files in lights/ have in common. Each has `sample(light, point)`, which knows nothing of
/// materials.
#pragma once

#include "kernels/packet/core/vector.h"
#include "scene/lights.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

struct LightSample {
  Vector to_light;   ///< From the point, and as long as the way.
  Vector direction;  ///< The same, as a unit vector.
  Vector arriving;   ///< The irradiance of a surface that faces the light.
};

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
