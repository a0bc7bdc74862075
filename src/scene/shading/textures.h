/// @file
/// The kinds of texture. Each gives a pigment for a point, and has a kernel in kernels/packet/textures.
#pragma once

#include <cstdint>
#include <variant>

#include "scene/shading/mapping.h"
#include "scene/shading/material.h"
#include "scene/shading/patterns.h"
#include "scene/solids/blob.h"

namespace glint {

/// Unit cubes that take two textures in turn.
struct Checker {
  std::int32_t frame;
  std::int32_t even, odd;  ///< Both come earlier in Scene::textures than the checker does.

  bool toward_zero =
      false;  ///< Coordinates are truncated, not floored, so the cubes at zero are twice as wide.

  bool operator==(const Checker&) const = default;
};

/// How an image is read at a point (u, v), which runs from 0 to 1 across it and down it.
struct ImageSampler {
  enum Filter { kNearest, kBilinear, kTrilinear, kBicubic, kByDistance };

  std::int32_t image;  ///< In Scene::images.
  Filter filter = kNearest;
  bool repeats = false;           ///< Otherwise its edges go on for ever.
  float scale = 1 / kWhiteLevel;  ///< From a texel to a pigment.
  float gamma = 1;                ///< Texels are first raised to it, on the scale where 255 is 1.
  float texel_center = 0;  ///< Filters take column i to lie at u = (i + this)/width, and rows likewise.
  std::vector<float>
      levels;  ///< If set, what each of the 256 values of a byte stands for, in place of `gamma`.

  bool operator==(const ImageSampler&) const = default;
};

/// The u and v of the object's Mapping.
struct SurfaceUv {
  bool operator==(const SurfaceUv&) const = default;
};

/// The longitude and the latitude of the normal, between these unit vectors.
struct PolarUv {
  Vec3f pole, equator;

  bool operator==(const PolarUv&) const = default;
};

struct ImageMap {
  ImageSampler sampler;
  std::variant<SurfaceUv, PolarUv, UvProjection> coordinates;
  Uv stretch{1, 1}, offset{};  ///< The image is read at offset + stretch·(u, v).
  bool is_once = false;        ///< It is clear where either of those two points is outside the unit square.
  bool has_alpha = false;      ///< The image's transparency is the pigment's transmit.
  float added_filter = 0, added_transmit = 0;

  bool operator==(const ImageMap&) const = default;
};

/// Perlin's gradient noise, as a grey.
struct Noise {
  float scale = 1;
  int octaves = 1;
  bool folds = false;  ///< It gives |n|. Otherwise (n + 1)/2.

  bool operator==(const Noise&) const = default;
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

/// Blends earlier textures, one for each of a blob's components, by the sizes of their fields.
struct BlobBlend {
  Frame frame;  ///< The blob's.
  SharedParts<BlobField> field;
  std::vector<std::int32_t> textures;  ///< A component with kNone plays no part.

  bool operator==(const BlobBlend&) const = default;
};

/// A grey: one volume's even share among all of them that hold the point. Where none does, the first has it
/// all.
struct VolumeShare {
  std::vector<std::int32_t> volumes;
  std::size_t own;

  bool operator==(const VolumeShare&) const = default;
};

using Texture = std::variant<Pigment, Checker, ImageMap, Noise, Masked, CornerPigments, Warped, ColorMap, Mix,
                             BlobBlend, VolumeShare>;

}  // namespace glint
