/// @file
/// The kinds of light. Each has a kernel in kernels/packet/lights.
#pragma once

#include <variant>

#include "scene/location.h"
#include "scene/vec3.h"

namespace glint {

struct PointLight {
  Vec3f position;
  Color intensity;
  bool fades;  ///< With the square of the distance.

  bool operator==(const PointLight&) const = default;
};

struct Light {
  std::variant<PointLight> kind;
  Location location;

  bool operator==(const Light&) const = default;
};

}  // namespace glint
