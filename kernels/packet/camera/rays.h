/// @file
/// Camera rays.
#pragma once

#include "kernels/kernels.h"
#include "kernels/packet/core/columns.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The column and row within the tile of each pixel slot.
constexpr TilePlaces kSlotPlaces = [] {
  TilePlaces places{};
  for (int slot = 0; slot < kTileSide * kTileSide; ++slot) {
    places.x[slot] = static_cast<float>(slot_x(slot));
    places.y[slot] = static_cast<float>(slot_y(slot));
  }
  return places;
}();

/// `is_wanted(at, x, y)` picks among the first `count` places, each of which is moved by `shift`.
template <typename IsWanted>
HWY_INLINE void shoot(Workspace& work, const Enclosure& enclosure, Region tile, const TilePlaces& places,
                      std::size_t count, SamplePoint shift, RayBatch& rays, const IsWanted& is_wanted) {
  const View& view = *work.view;
  const float left = static_cast<float>(tile.x) - static_cast<float>(view.width) / 2 + shift.x;
  const float top = static_cast<float>(tile.y) - static_cast<float>(view.height) / 2 + shift.y;
  rays.count = 0;
  rays.generation = 0;
  rays.nesting = enclosure.size();
  assert(rays.nesting <= kDeepestNesting && tile.width <= kTileSide && tile.height <= kTileSide);
  for (std::size_t level = 0; level < rays.nesting; ++level) rays.inside[level].fill(enclosure[level]);
  for (std::size_t at = 0; at < count; at += kLanes) {
    const Float x = load(places.x, at);
    const Float y = load(places.y, at);
    const Vector direction =
        fma(splat(view.across), x + left, fma(splat(view.down), y + top, splat(view.center)));
    const Int pixel = hn::Iota(kInts, static_cast<std::int32_t>(at));
    if (work.geometry->needs.pixel_places) {
      store(work.paths.column, at, floor(x) + static_cast<float>(tile.x));
      store(work.paths.row, at, floor(y) + static_cast<float>(tile.y));
    }
    append(rays, is_wanted(at, x, y), {splat(view.origin), unit(direction)}, grey(splat(1.0F)), pixel,
           splat(0));
  }
}

inline void camera_rays(Workspace& work, const Enclosure& enclosure, Region tile, SamplePoint sample,
                        RayBatch& rays) {
  shoot(work, enclosure, tile, kSlotPlaces, kBatchSize, sample, rays,
        [&](std::size_t /*at*/, Float x, Float y) GLINT_INLINED {
          return (x < static_cast<float>(tile.width)) & (y < static_cast<float>(tile.height));
        });
}

inline void camera_rays_through(Workspace& work, const Enclosure& enclosure, Region tile,
                                const TilePlaces& places, std::size_t count, RayBatch& rays) {
  shoot(work, enclosure, tile, places, count, {0, 0}, rays,
        [&](std::size_t at, Float /*x*/, Float /*y*/) GLINT_INLINED { return first_lanes(count - at); });
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
