#include "scene/shading/bitmap.h"

#include <algorithm>
#include <numbers>
#include <numeric>

namespace glint {
namespace {

std::int32_t pack(int red, int green, int blue) { return red | green << 8 | blue << 16; }

/// The mean of `texel(i)` under one of `fewer` texels, which span as much as `size` do. A texel that is
/// partly under it counts for that part, so that every level keeps the image's mean.
template <typename Texel>
Color mean_under(std::int64_t place, std::int64_t fewer, std::int64_t size, const Texel& texel) {
  // In units of which a texel has `fewer`.
  const std::int64_t start = place * size;
  const std::int64_t end = start + size;
  Color sum{};
  for (std::int64_t i = start / fewer; i * fewer < end; ++i)
    sum = sum + texel(i) * (static_cast<float>(std::min(end, (i + 1) * fewer) - std::max(start, i * fewer)) /
                            static_cast<float>(size));
  return sum;
}

/// Up to a factor, and never zero, so that a cell that is partly in use can be drawn.
double solid_angle_at(double u, double v, bool is_probe) {
  const double angle = std::numbers::pi * (is_probe ? 2 * std::hypot(u - 0.5, v - 0.5) : v);
  const double size = is_probe && angle > 0 ? std::sin(angle) / angle : std::sin(angle);
  return angle < std::numbers::pi ? std::max(size, 1e-3) : 1e-3;
}

/// Appends the share of the weights before each one, and 1. Returns their sum.
double append_shares(std::span<const double> weights, BulkArray<float>& shares) {
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  double before = 0;
  for (const double weight : weights) {
    shares.push_back(static_cast<float>(before / total));
    before += weight;
  }
  shares.push_back(1);
  return total;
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

bool Bitmap::is_opaque() const {
  return std::ranges::all_of(texels, [](std::int32_t texel) { return texel >> 24 == 0; });
}

void Bitmap::add_cdf(bool is_probe) {
  const auto brightness = [&](int x, int y) {
    const Color color = (*this)[std::size_t{1} * std::min(y, height - 1) * width + (x == width ? 0 : x)];
    return 1e-20 + color.x + color.y + color.z;
  };
  std::vector<double> cells(width);
  std::vector<double> rows(height);
  cdf.clear();
  for (int y = 0; y < height; ++y) {
    const double of_row = solid_angle_at(0.5, (y + 0.5) / height, false);
    for (int x = 0; x < width; ++x) {
      cells[x] = (brightness(x, y) + brightness(x + 1, y) + brightness(x, y + 1) + brightness(x + 1, y + 1)) *
                 (is_probe ? solid_angle_at((x + 0.5) / width, (y + 0.5) / height, true) : of_row);
    }
    rows[y] = append_shares(cells, cdf);
  }
  append_shares(rows, cdf);
}

void Bitmap::add_mipmaps() {
  // Halves go to even, so that a level is no brighter than the image.
  const auto rounded = [](float level) { return static_cast<int>(std::lrint(level)); };
  // Each level is made from the last one before it was rounded.
  BulkArray<Color> last;
  for (int wide = width, high = height; wide > 1 || high > 1;) {
    level_starts.push_back(level_starts.back() + wide * high);
    const int columns = std::max(1, wide / 2);
    const int rows = std::max(1, high / 2);
    BulkArray<Color> level(std::size_t{1} * columns * rows);
    for (int i = 0; i < columns * rows; ++i) {
      level[i] = mean_under(i / columns, rows, high, [&](std::int64_t y) {
        return mean_under(i % columns, columns, wide, [&](std::int64_t x) {
          return last.empty() ? (*this)[y * wide + x] : last[y * wide + x];
        });
      });
    }
    if (texels.empty()) radiances.insert(radiances.end(), level.begin(), level.end());
    for (std::size_t i = 0; !texels.empty() && i < level.size(); ++i)
      texels.push_back(pack(rounded(level[i].x), rounded(level[i].y), rounded(level[i].z)));
    last = std::move(level);
    wide = columns;
    high = rows;
  }
}

}  // namespace glint
