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

  /// Its pixels are not set.
  static FloatPicture blank(int width, int height) {
    return {width, height, BulkArray<Color>(std::size_t{1} * width * height)};
  }

  [[nodiscard]] Color& at(int x, int y) { return pixels[static_cast<std::size_t>(y) * width + x]; }
  [[nodiscard]] Color at(int x, int y) const { return pixels[static_cast<std::size_t>(y) * width + x]; }

  bool operator==(const FloatPicture&) const = default;
};

}  // namespace glint
