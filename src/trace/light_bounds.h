/// @file
/// Where some lights are, how strong they are, and which way they shine.
#pragma once

#include <numbers>
#include <optional>
#include <span>

#include "scene/scene.h"

namespace glint {

/// The members are those of LightNode, with angles in radians.
struct LightBounds {
  Bounds box;
  double power = 0;
  Vec3d axis{0, 0, 1};
  double spread = std::numbers::pi;
  double edge = std::numbers::pi / 2;
  bool is_two_sided = false;
};

/// Empty unless the light has a place, and fades with the square of the distance from it.
std::optional<LightBounds> light_bounds(const Scene& scene, const Light& light);

/// There must be a part.
LightBounds join(std::span<const LightBounds> parts);

}  // namespace glint
