/// @file
/// The ways in which a texture perturbs the shading normal. Each has a kernel in kernels/packet/bumps.
#pragma once

#include <variant>

#include "scene/shading/textures.h"

namespace glint {

/// The texture's colours, from 0 to 1, are normals along ∂p/∂u, ∂p/∂v and the surface's own.
struct NormalMap {
  std::int32_t texture;

  bool operator==(const NormalMap&) const = default;
};

/// Bump mapping, with heights from an image.
struct ImageBump {
  /// Where the heights are compared, one texel apart.
  enum Stencil {
    kForward,   ///< The nearest texel, and the next one each way.
    kTriangle,  ///< The filtered image at the point, and diagonally below it on both sides.
  };

  ImageMap map;
  Color weights;  ///< The height is their product with the texel, before ImageSampler::scale.
  Stencil stencil = kForward;

  bool operator==(const ImageBump&) const = default;
};

/// A height, and its rate of change between two stops.
struct Slope {
  float height, rate;

  bool operator==(const Slope&) const = default;
};

/// Bump mapping, with heights from a pattern that fills space. Some kinds tilt the normal by a formula
/// instead.
struct SolidBump {
  /// Where the heights are compared, `step` apart.
  enum Stencil {
    kTetrahedron,  ///< At its corners, round the point. Only for a Pattern.
    kForward,      ///< Along the axes. Only the gradient's part along the surface counts.
  };

  std::variant<Pattern, PigmentPattern> heights;  ///< The latter is taken as it is, and not folded.
  float amount;
  float step;
  Stencil stencil = kTetrahedron;
  std::vector<Stop<Slope>> slopes;  ///< If set, a cubic curve from the pattern's value to the height.

  bool operator==(const SolidBump&) const = default;
};

/// An earlier bump under domain warps. The normal goes through their frames too.
struct WarpedBump {
  Warps warps;
  std::int32_t bump;
  bool scales;  ///< The frames' scale changes the depth of the bumps.

  bool operator==(const WarpedBump&) const = default;
};

using Bump = std::variant<NormalMap, ImageBump, SolidBump, WarpedBump, Mix>;

}  // namespace glint
