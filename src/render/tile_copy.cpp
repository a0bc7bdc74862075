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

/// Calls `copy(slot, x, y)`, with the place in the region, for each of the slots that lies in it.
template <typename Copy>
void for_each_within(std::span<const int> slots, Region tile, Region region, const Copy& copy) {
  for (const int slot : slots) {
    const int x = tile.x + slot_x(slot) - region.x;
    const int y = tile.y + slot_y(slot) - region.y;
    if (x >= 0 && x < region.width && y >= 0 && y < region.height) copy(slot, x, y);
  }
}

void copy_pixel(const TileFilm& film, int slot, FloatPicture& picture, std::size_t index) {
  picture.pixels[index] = film.floats[slot];
  if (picture.has_alpha()) picture.alphas[index] = film.alphas[slot];
}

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

void copy_tile(const TileFilm& film, Region tile, Region region, FloatPicture& picture) {
  const auto [left, right, top, bottom] = Overlap(tile, region);
  for (int y = top; y < bottom; ++y) {
    for (int x = left; x < right; ++x)
      copy_pixel(film, pixel_slot(x, y), picture,
                 picture.index(tile.x + x - region.x, tile.y + y - region.y));
  }
}

void copy_alphas(const TileFilm& film, Region tile, Region region, Picture& picture) {
  TileBytes greys;
  for (std::size_t i = 0; i < greys.size(); ++i)
    greys[i] = static_cast<std::uint8_t>(film.alphas[i / 3] * kWhiteLevel);
  copy_tile(greys, tile, region, picture);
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
  for_each_within(slots, tile, region, [&](int slot, int x, int y) {
    std::memcpy(&picture.bytes[picture.offset(x, y)], &bytes[std::size_t{3} * slot], 3);
  });
}

void copy_pixels(const TileFilm& film, std::span<const int> slots, Region tile, Region region,
                 FloatPicture& picture) {
  for_each_within(slots, tile, region,
                  [&](int slot, int x, int y) { copy_pixel(film, slot, picture, picture.index(x, y)); });
}

}  // namespace glint
