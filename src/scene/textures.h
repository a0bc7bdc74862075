/// @file
/// The kinds of texture. Each gives a pigment for a point, and has a kernel in kernels/packet/textures.
#pragma once

#include <cstdint>
#include <span>
#include <variant>
#include <vector>

#include "scene/material.h"

namespace glint {

/// Unit cubes that take two textures in turn.
struct Checker {
  std::int32_t frame;
  std::int32_t even, odd;  ///< Both come earlier in Scene::textures than the checker does.

  bool operator==(const Checker&) const = default;
};

/// The nearest texel of an image.
struct ImageMap {
  std::int32_t image;  ///< In Scene::images.
  /// Unit vectors that wrap the image round a sphere. While they are zero it follows a triangle's sides.
  Vec3f pole{};
  Vec3f equator{};

  bool operator==(const ImageMap&) const = default;
};

using Texture = std::variant<Pigment, Checker, ImageMap>;

struct Bitmap {
  int width = 0;
  int height = 0;
  std::vector<std::int32_t> texels;  ///< 0x00BBGGRR, top row first: one gather fetches all three channels.

  static Bitmap of(int width, int height, std::span<const std::uint8_t> rgb) {
    Bitmap bitmap{width, height, std::vector<std::int32_t>(rgb.size() / 3)};
    for (std::size_t i = 0; i < bitmap.texels.size(); ++i) {
      bitmap.texels[i] = rgb[3 * i] | rgb[3 * i + 1] << 8 | rgb[3 * i + 2] << 16;
    }
    return bitmap;
  }

  bool operator==(const Bitmap&) const = default;
};

}  // namespace glint
