/// @file
/// The ways in which a texture bends a normal. Each has a kernel in kernels/packet/bends.
#pragma once

#include <variant>

#include "scene/textures.h"

namespace glint {

/// The texture's colours, from 0 to 1, are normals along ∂p/∂u, ∂p/∂v and the surface's own.
struct NormalMap {
  std::int32_t texture;

  bool operator==(const NormalMap&) const = default;
};

/// The mean of a texel's channels, times the map's scale, is a height.
struct ImageBump {
  ImageMap map;

  bool operator==(const ImageBump&) const = default;
};

/// The normal leans away from the gradient of a texture that fills space.
struct SolidBump {
  std::int32_t texture;
  float factor;
  float step;  ///< Of the forward differences.

  bool operator==(const SolidBump&) const = default;
};

using Bend = std::variant<NormalMap, ImageBump, SolidBump>;

}  // namespace glint
