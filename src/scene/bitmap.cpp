#include "scene/bitmap.h"

#include <algorithm>

namespace glint {
namespace {

std::int32_t pack(int red, int green, int blue) { return red | green << 8 | blue << 16; }

/// The texels of a level that lie under one texel of the next: two, or at the end of an odd row three.
struct Cover {
  int first, end;

  Cover(int texel, int size) : first(2 * texel), end(first + 3 >= size ? size : first + 2) {}
};

Color mean_under(const Bitmap& bitmap, std::size_t start, int width, Cover columns, Cover rows) {
  Color sum{};
  for (int y = rows.first; y < rows.end; ++y) {
    for (int x = columns.first; x < columns.end; ++x)
      sum = sum + bitmap[start + std::size_t{1} * y * width + x];
  }
  return sum / static_cast<float>((columns.end - columns.first) * (rows.end - rows.first));
}

}  // namespace

Bitmap Bitmap::of(int width, int height, std::span<const std::uint8_t> rgb) {
  Bitmap bitmap{width, height, BulkArray<std::int32_t>(rgb.size() / 3)};
  for (std::size_t i = 0; i < bitmap.texels.size(); ++i) {
    bitmap.texels[i] = pack(rgb[3 * i], rgb[3 * i + 1], rgb[3 * i + 2]);
  }
  return bitmap;
}

Color Bitmap::operator[](std::size_t index) const {
  if (texels.empty()) return radiances[index];
  const auto channel = [&](int shift) { return static_cast<float>(texels[index] >> shift & 0xFF); };
  return {channel(0), channel(8), channel(16)};
}

void Bitmap::add_mipmaps() {
  // Halves go to even, so that level after level does not grow brighter.
  const auto rounded = [](float level) { return static_cast<int>(std::lrint(level)); };
  for (int wide = width, high = height; wide > 1 || high > 1;) {
    const std::int32_t start = level_starts.back();
    level_starts.push_back(start + wide * high);
    const int columns = std::max(1, wide / 2);
    const int rows = std::max(1, high / 2);
    for (int i = 0; i < columns * rows; ++i) {
      const Color mean = mean_under(*this, start, wide, {i % columns, wide}, {i / columns, high});
      if (texels.empty()) {
        radiances.push_back(mean);
      } else {
        texels.push_back(pack(rounded(mean.x), rounded(mean.y), rounded(mean.z)));
      }
    }
    wide = columns;
    high = rows;
  }
}

}  // namespace glint
