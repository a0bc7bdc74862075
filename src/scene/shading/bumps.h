/// @file
/// The ways in which a texture bumps a normal. Each has a kernel in kernels/packet/bumps.
#pragma once

#include <variant>

#include "scene/shading/textures.h"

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

/// A height, and its rate of change between two stops.
struct Slope {
  float height, rate;

  bool operator==(const Slope&) const = default;
};

/// A pattern's value is a height, perhaps through a cubic curve. Some kinds lean the normal in their own way.
struct PatternBump {
  Pattern pattern;
  float amount;
  float step;  ///< To the corners of the tetrahedron on which the height is sampled.
  std::vector<Stop<Slope>> slopes;

  bool operator==(const PatternBump&) const = default;
};

/// An image's grey is a height.
struct ProjectedBump {
  ProjectedImage image;
  float amount;

  bool operator==(const ProjectedBump&) const = default;
};

/// An earlier bump, worked out in the warps' frames, at a point that they have moved.
struct WarpedBump {
  Warps warps;
  std::int32_t bump;
  bool scales;  ///< The frames' scale changes the depth of the bumps.

  bool operator==(const WarpedBump&) const = default;
};

using Bump = std::variant<NormalMap, ImageBump, SolidBump, PatternBump, ProjectedBump, WarpedBump, Mix>;

}  // namespace glint
