/// @file
/// Camera rays.
#pragma once

#include "kernels/kernels.h"
#include "kernels/packet/core/columns.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The column and row within the tile of each pixel slot.
struct SlotPlaces {
  Column<float> x, y;
};

constexpr SlotPlaces kSlotPlaces = [] {
  SlotPlaces places{};
  for (int slot = 0; slot < kTileSide * kTileSide; ++slot) {
    places.x[slot] = static_cast<float>(slot_x(slot));
    places.y[slot] = static_cast<float>(slot_y(slot));
  }
  return places;
}();

inline void camera_rays(const View& view, const Enclosure& enclosure, Region tile, SamplePoint sample,
                        RayBatch& rays) {
  const float left = static_cast<float>(tile.x) - static_cast<float>(view.width) / 2 + sample.x;
  const float top = static_cast<float>(tile.y) - static_cast<float>(view.height) / 2 + sample.y;
  rays.count = 0;
  rays.generation = 0;
  rays.nesting = enclosure.size();
  assert(rays.nesting <= kDeepestNesting && tile.width <= kTileSide && tile.height <= kTileSide);
  for (std::size_t level = 0; level < rays.nesting; ++level) rays.inside[level].fill(enclosure[level]);
  for (std::size_t at = 0; at < kBatchSize; at += kLanes) {
    const Float x = load(kSlotPlaces.x, at);
    const Float y = load(kSlotPlaces.y, at);
    const Mask in_tile = (x < static_cast<float>(tile.width)) & (y < static_cast<float>(tile.height));
    const Vector direction =
        fma(splat(view.across), x + left, fma(splat(view.down), y + top, splat(view.center)));
    const Int pixel = hn::Iota(kInts, static_cast<std::int32_t>(at));
    append(rays, in_tile, {splat(view.origin), unit(direction)}, grey(splat(1.0F)), pixel, splat(0));
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
