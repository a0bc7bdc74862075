/// @file
/// Images as the kernels read them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/bulk_array.h"
#include "scene/vec3.h"

namespace glint {

/// Top row first. It has either `texels` or `radiances`.
struct Bitmap {
  int width = 0;
  int height = 0;
  BulkArray<std::int32_t> texels;  ///< 0xTTBBGGRR, with T for transparency: one gather fetches them all.
  BulkArray<Color> radiances;

  /// Where each mipmap starts in that array. Level n is the size halved n times, rounded down, and at
  /// least 1.
  std::vector<std::int32_t> level_starts{0};
  std::uint32_t file = 0;  ///< In Scene::files.

  /// For importance sampling of the cells, each of which lies between four texels: the conditional CDF of
  /// each row, from 0 to 1, and then the marginal CDF of the rows.
  BulkArray<float> cdf;

  static Bitmap of(int width, int height, std::span<const std::uint8_t> rgb);

  /// Appends the smaller levels, down to a single texel.
  void add_mipmaps();

  /// Weighs each cell by the solid angle that it has as an EnvironmentLight.
  void add_cdf(bool is_probe);

  [[nodiscard]] Color operator[](std::size_t index) const;

  /// From 0 to 255.
  [[nodiscard]] int opacity(std::size_t index) const {
    return texels.empty() ? 0xFF : 0xFF - (texels[index] >> 24 & 0xFF);
  }
  [[nodiscard]] bool is_opaque() const;

  bool operator==(const Bitmap&) const = default;
};

}  // namespace glint
