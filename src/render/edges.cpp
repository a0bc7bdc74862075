#include "render/edges.h"

#include <algorithm>
#include <cassert>
#include <cstring>

namespace glint {
namespace {

constexpr std::size_t kChannels = 3;
constexpr std::size_t kRowBytes = kChannels * kTileSide;

/// A row of a tile, and one more pixel at each end.
using WideRow = std::array<std::uint8_t, kRowBytes + 2 * kChannels>;

/// Beyond the picture's border, its last pixels repeat.
WideRow wide_row(const Preview& preview, Region tile, int row) {
  const Picture& picture = preview.picture;
  const int y = std::clamp(tile.y + row - preview.region.y, 0, picture.height - 1);
  const int left = tile.x - preview.region.x - 1;
  WideRow bytes;
  if (left >= 0 && left + kTileSide + 2 <= picture.width) {
    std::memcpy(bytes.data(), &picture.bytes[picture.offset(left, y)], bytes.size());
    return bytes;
  }
  for (int i = 0; i < kTileSide + 2; ++i) {
    const int x = std::clamp(left + i, 0, picture.width - 1);
    std::memcpy(&bytes[kChannels * i], &picture.bytes[picture.offset(x, y)], kChannels);
  }
  return bytes;
}

std::uint8_t difference(std::uint8_t a, std::uint8_t b) { return std::max(a, b) - std::min(a, b); }

/// For each byte of a tile, the most by which it differs from a neighbour.
using Contrasts = std::array<std::array<std::uint8_t, kRowBytes>, kTileSide>;

void raise_contrasts(const Preview& preview, Region tile, Contrasts& contrasts) {
  std::array<WideRow, kTileSide + 2> rows;
  for (int row = -1; row <= tile.height; ++row) rows[row + 1] = wide_row(preview, tile, row);
  for (int y = 0; y < tile.height; ++y) {
    const WideRow& row = rows[y + 1];
    for (std::size_t i = 0; i < kRowBytes; ++i) {
      const std::size_t at = i + kChannels;
      const std::uint8_t across =
          std::max(difference(row[at], row[at - kChannels]), difference(row[at], row[at + kChannels]));
      const std::uint8_t down =
          std::max(difference(row[at], rows[y][at]), difference(row[at], rows[y + 2][at]));
      contrasts[y][i] = std::max(contrasts[y][i], std::max(across, down));
    }
  }
}

}  // namespace

Region preview_region(const View& view, Region region) {
  const auto before = [](int start) { return std::max(start / kTileSide * kTileSide - 1, 0); };
  const auto after = [](int end, int size) {
    return std::min((end + kTileSide - 1) / kTileSide * kTileSide + 1, size);
  };
  const int x = before(region.x);
  const int y = before(region.y);
  return {x, y, after(region.x + region.width, view.width) - x,
          after(region.y + region.height, view.height) - y};
}

std::vector<int> find_edges(std::span<const Preview> previews, Region tile, float threshold) {
  assert(threshold >= 0 && threshold <= 1);
  const auto allowed = static_cast<std::uint8_t>(threshold * kWhiteLevel);
  Contrasts contrasts{};
  for (const Preview& preview : previews) raise_contrasts(preview, tile, contrasts);

  std::vector<int> slots;
  for (int y = 0; y < tile.height; ++y) {
    std::uint8_t most = 0;
    for (const std::uint8_t contrast : contrasts[y]) most = std::max(most, contrast);
    for (int x = 0; most > allowed && x < tile.width; ++x) {
      const std::uint8_t* const pixel = &contrasts[y][kChannels * x];
      if (std::max({pixel[0], pixel[1], pixel[2]}) > allowed) slots.push_back(pixel_slot(x, y));
    }
  }
  return slots;
}

}  // namespace glint
