#include "render/tile_copy.h"

#include <algorithm>
#include <cstring>

namespace glint {
namespace {

/// The part of a tile that lies in a region, in pixels from the tile's corner.
struct Overlap {
  int left, right, top, bottom;

  Overlap(Region tile, Region region)
      : left(std::max(region.x - tile.x, 0)),
        right(std::min(region.x + region.width - tile.x, tile.width)),
        top(std::max(region.y - tile.y, 0)),
        bottom(std::min(region.y + region.height - tile.y, tile.height)) {}
};

std::size_t offset(const Picture& picture, Region region, Region tile, int x, int y) {
  return picture.offset(tile.x + x - region.x, tile.y + y - region.y);
}

}  // namespace

void copy_tile(const TileBytes& bytes, Region tile, Region region, Picture& picture) {
  const auto [left, right, top, bottom] = Overlap(tile, region);
  for (int y = top; y < bottom; ++y) {
    std::uint8_t* target = &picture.bytes[offset(picture, region, tile, left, y)];
    const auto copy = [&](int x, std::size_t pixels) {
      std::memcpy(target, &bytes[std::size_t{3} * pixel_slot(x, y)], 3 * pixels);
      target += 3 * pixels;
    };
    if (right - left == kTileSide) {
      for (int x = 0; x < kTileSide; x += kBlockSide) copy(x, kBlockSide);
    } else {
      for (int x = left; x < right; ++x) copy(x, 1);
    }
  }
}

void copy_tile(std::span<const Color> floats, Region tile, Region region, FloatPicture& picture) {
  const auto [left, right, top, bottom] = Overlap(tile, region);
  for (int y = top; y < bottom; ++y) {
    for (int x = left; x < right; ++x)
      picture.at(tile.x + x - region.x, tile.y + y - region.y) = floats[pixel_slot(x, y)];
  }
}

void copy_tile(const Preview& preview, Region tile, Region region, Picture& picture) {
  const auto [left, right, top, bottom] = Overlap(tile, region);
  for (int y = top; y < bottom; ++y) {
    std::memcpy(&picture.bytes[offset(picture, region, tile, left, y)],
                &preview.picture.bytes[offset(preview.picture, preview.region, tile, left, y)],
                std::size_t{3} * (right - left));
  }
}

void copy_pixels(const TileBytes& bytes, std::span<const int> slots, Region tile, Region region,
                 Picture& picture) {
  const auto [left, right, top, bottom] = Overlap(tile, region);
  for (const int slot : slots) {
    const int x = slot_x(slot);
    const int y = slot_y(slot);
    if (x < left || x >= right || y < top || y >= bottom) continue;
    std::memcpy(&picture.bytes[offset(picture, region, tile, x, y)], &bytes[std::size_t{3} * slot], 3);
  }
}

}  // namespace glint
