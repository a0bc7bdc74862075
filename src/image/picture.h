/// @file
/// Pictures in memory.
#pragma once

#include <cstdint>
#include <span>

#include "base/bulk_array.h"
#include "scene/vec3.h"

namespace glint {

/// Red, green and blue bytes, top row first.
struct Picture {
  int width = 0;
  int height = 0;
  BulkArray<std::uint8_t> bytes;

  /// Its bytes are not set.
  static Picture blank(int width, int height) {
    return {width, height, BulkArray<std::uint8_t>(std::size_t{3} * width * height)};
  }

  [[nodiscard]] std::size_t offset(int x, int y) const {
    return 3 * (static_cast<std::size_t>(y) * width + x);
  }

  [[nodiscard]] std::span<const std::uint8_t> rows(int begin, int end) const {
    return {bytes.data() + offset(0, begin), bytes.data() + offset(0, end)};
  }

  bool operator==(const Picture&) const = default;
};

/// Light with no upper limit, top row first.
struct FloatPicture {
  int width = 0;
  int height = 0;
  BulkArray<Color> pixels;
  BulkArray<float> alphas;  ///< Beside them, or none if all are opaque. The pixels are multiplied by them.

  /// Its pixels are not set.
  static FloatPicture blank(int width, int height, bool has_alpha = false) {
    const std::size_t count = std::size_t{1} * width * height;
    return {width, height, BulkArray<Color>(count), BulkArray<float>(has_alpha ? count : 0)};
  }

  [[nodiscard]] std::size_t index(int x, int y) const { return static_cast<std::size_t>(y) * width + x; }
  [[nodiscard]] Color& at(int x, int y) { return pixels[index(x, y)]; }
  [[nodiscard]] Color at(int x, int y) const { return pixels[index(x, y)]; }
  [[nodiscard]] bool has_alpha() const { return !alphas.empty(); }
  [[nodiscard]] float alpha(std::size_t i) const { return has_alpha() ? alphas[i] : 1; }

  bool operator==(const FloatPicture&) const = default;
};

}  // namespace glint
