/// @file
/// What lies between the surfaces, and beyond them.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "scene/shading/material.h"
#include "scene/shading/warps.h"

namespace glint {

/// Over its `distance`, a ray keeps 1/e of its light, and gains the rest in the fog's colour.
struct Fog {
  Pigment pigment;  ///< Its `transmit` is the least share that a ray keeps.
  float distance = 0;
  bool lies_low = false;  ///< Above `offset`, it thins by 1/(1 + (height/altitude)²).
  Vec3f up{0, 1, 0};
  float offset = 0, altitude = 0;
  std::optional<Turbulence> turbulence;
  float turbulence_depth = 0.5F;

  bool operator==(const Fog&) const = default;
};

/// Layers before the background, which take a ray's direction as their point.
struct Sky {
  std::vector<std::int32_t> textures;  ///< The nearest first.
  Color emission;

  bool operator==(const Sky&) const = default;
};

}  // namespace glint
