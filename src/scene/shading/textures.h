/// @file
/// The kinds of texture. Each gives a pigment for a point, and has a kernel in kernels/packet/textures.
#pragma once

#include <cstdint>
#include <variant>

#include "scene/shading/mapping.h"
#include "scene/shading/material.h"
#include "scene/shading/patterns.h"

namespace glint {

/// Unit cubes that take two textures in turn.
struct Checker {
  std::int32_t frame;
  std::int32_t even, odd;  ///< Both come earlier in Scene::textures than the checker does.

  bool toward_zero =
      false;  ///< Coordinates are truncated, not floored, so the cubes at zero are twice as wide.

  bool operator==(const Checker&) const = default;
};

/// The texel (i, j) lies at u = i/width and v = j/height, with no shift by half a texel.
struct ImageMap {
  enum Filter { kNearest, kBilinear, kTrilinear };

  std::int32_t image;  ///< In Scene::images.
  /// Unit vectors that wrap the image round a sphere. While they are zero it follows the texture coordinates.
  Vec3f pole{};
  Vec3f equator{};
  Filter filter = kNearest;
  bool repeats = false;           ///< Otherwise its edges go on for ever.
  float scale = 1 / kWhiteLevel;  ///< From a texel to a pigment.
  float gamma = 1;                ///< Texels are first raised to it, on the scale where 255 is 1.
  Uv stretch{1, 1}, offset{};     ///< The image is read at offset + stretch·(u, v).

  bool operator==(const ImageMap&) const = default;
};

/// Perlin's gradient noise, as a grey.
struct Noise {
  float scale = 1;
  int octaves = 1;
  bool folds = false;  ///< It gives |n|. Otherwise (n + 1)/2.

  bool operator==(const Noise&) const = default;
};

/// The mean of two earlier textures.
struct Blend {
  std::int32_t first, second;

  bool operator==(const Blend&) const = default;
};

/// An alpha mask: the red channel of `mask` is the opacity of `texture`.
struct Masked {
  std::int32_t texture, mask;
  float opacity = 1;  ///< A further factor on the mask.

  bool operator==(const Masked&) const = default;
};

/// A blend of the pigments at a triangle's corners.
struct CornerPigments {
  bool operator==(const CornerPigments&) const = default;
};

/// Domain warping: a texture that is evaluated at a moved point.
struct Warped {
  Warps warps;
  std::int32_t texture;

  bool operator==(const Warped&) const = default;
};

/// Blends the two pigments whose stops are round the pattern's value.
struct ColorMap {
  Pattern pattern;
  std::vector<Stop<Pigment>> stops;

  bool operator==(const ColorMap&) const = default;
};

/// An image that fills the unit square of x and y, with its bottom row at y = 0. Its texels are centred.
struct ProjectedImage {
  enum Filter { kNearest, kBilinear, kBicubic, kByDistance };

  std::int32_t image;  ///< In Scene::images. It has texels.
  UvProjection projection;
  Filter filter = kNearest;
  bool is_once = false;  ///< Beyond the square it is clear. Otherwise it repeats.
  Uv repeats{1, 1}, offset{};
  float added_filter = 0, added_transmit = 0;
  std::vector<float> levels;  ///< What each of the 256 values of a channel stands for.

  bool operator==(const ProjectedImage&) const = default;
};

using Texture = std::variant<Pigment, Checker, ImageMap, Noise, Blend, Masked, CornerPigments, Warped,
                             ColorMap, Mix, ProjectedImage>;

}  // namespace glint
