/// @file
/// Camera rays.
#pragma once

#include "kernels/all_projections.h"
#include "kernels/kernels.h"
#include "kernels/packet/camera/lens.h"
#include "kernels/packet/core/records.h"
#include "kernels/packet/mapping/mapping.h"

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

HWY_INLINE void start_batch(const Workspace& work, const SolidStack& enclosure, [[maybe_unused]] Region tile,
                            RayBatch& rays) {
  const View& view = *work.view;
  if (work.geometry->scene->matte) rays.clearness.fill(1);
  if (work.geometry->needs.cutoff_factors) rays.cutoff_factor.fill(1);
  const auto* const cylinder = std::get_if<Cylindrical>(&view.projection);
  rays.has_apexes = !view.lens && (cylinder == nullptr || !cylinder->slides);
  for (std::size_t at = 0; at < kBatchSize; at += kLanes)
    store(rays.apex_distance, at, splat(is_orthographic(view.projection) ? kInfinity : 0));
  rays.has_spectrum = false;
  rays.count = 0;
  rays.generation = 0;
  rays.branch = 0;
  rays.ray_type = kCameraRays;
  rays.nesting = enclosure.size();
  assert(rays.nesting <= kDeepestNesting && tile.width <= kTileSide && tile.height <= kTileSide);
  for (std::size_t level = 0; level < rays.nesting; ++level) rays.inside[level].fill(enclosure[level]);
}

/// For a place in pixels from the picture's middle. The direction is not a unit vector.
HWY_INLINE Ray flat_ray(const View& view, Float x, Float y) {
  if (is_orthographic(view.projection))
    return {fma(splat(view.across), x, fma(splat(view.down), y, splat(view.origin))), splat(view.center)};
  return {splat(view.origin), fma(splat(view.across), x, fma(splat(view.down), y, splat(view.center)))};
}

/// The same for any projection, and with the camera's bump. The direction is a unit vector, or zero where
/// there is no picture.
HWY_NOINLINE inline Ray distorted_ray(const Workspace& work, Float x, Float y) {
  const View& view = *work.view;
  Ray ray = flat_ray(view, x, y);
  const auto bend = [&]<typename Kind>(const Kind& kind) HWY_ATTR {
    if constexpr (!std::is_same_v<Kind, Pinhole> && !std::is_same_v<Kind, Orthographic>) {
      const Frame camera{.axes = {unit(view.across), -unit(view.down), view.center}};
      Ray own = project(kind, {x * length(view.across), y * -length(view.down)});
      ray = {splat(view.origin) + vector_out_of(camera, own.origin), vector_out_of(camera, own.direction)};
    }
  };
  std::visit(bend, view.projection);
  const Mask is_shown = is_nonzero(ray.direction);
  Vector place{x * (1 / static_cast<float>(view.width)), y * (-1 / static_cast<float>(view.height)),
               splat(0.0F)};
  Vector direction = bumped_normal(*work.geometry->scene, view.bump, all_lanes(),
                                   {place, splat(0.0F), no_surface, 0, nullptr},
                                   unit_or(ray.direction, unit(splat(view.center))));
  return {ray.origin, zero_unless(is_shown, direction)};
}

HWY_INLINE bool is_distorted(const View& view) { return is_curved(view.projection) || view.bump != kNone; }

HWY_INLINE Ray pinhole_ray(const Workspace& work, Float x, Float y) {
  return HWY_UNLIKELY(is_distorted(*work.view)) ? distorted_ray(work, x, y) : flat_ray(*work.view, x, y);
}

/// `column` and `row` are the pixel's, within the tile.
HWY_INLINE void add_camera_rays(Workspace& work, Region tile, std::size_t at, Mask lanes, Float column,
                                Float row, const Ray& ray, RayBatch& rays) {
  if (work.geometry->needs.pixel_places) {
    store(work.places.column, at, column + static_cast<float>(tile.x));
    store(work.places.row, at, row + static_cast<float>(tile.y));
  }
  if (is_distorted(*work.view)) {
    // Outside the picture a ray keeps its slot, and carries nothing.
    const Mask is_shown = is_nonzero(ray.direction);
    if (work.geometry->scene->matte) {
      store(work.clear_pixels, at, load(work.clear_pixels, at) + zero_unless(lanes & ~is_shown, splat(1.0F)));
      pack(rays.clearness, rays.count, lanes, zero_unless(is_shown, splat(1.0F)));
    }
    return append(rays, lanes, {ray.origin, unit_or(ray.direction, unit(splat(work.view->center)))},
                  grey(zero_unless(is_shown, splat(1.0F))), counting_from(at), splat(0));
  }
  append(rays, lanes, {ray.origin, unit(ray.direction)}, grey(splat(1.0F)), counting_from(at), splat(0));
}

/// The tile's corner, in pixels from the picture's middle.
HWY_INLINE SamplePoint corner_of(const View& view, Region tile) {
  return {static_cast<float>(tile.x) - static_cast<float>(view.width) / 2,
          static_cast<float>(tile.y) - static_cast<float>(view.height) / 2};
}

inline void camera_rays(Workspace& work, const SolidStack& enclosure, Region tile, SamplePoint sample,
                        RayBatch& rays) {
  const View& view = *work.view;
  auto [left, top] = corner_of(view, tile);
  start_batch(work, enclosure, tile, rays);
  for (std::size_t at = 0; at < kBatchSize; at += kLanes) {
    const Float x = load(kSlotPlaces.x, at);
    const Float y = load(kSlotPlaces.y, at);
    const Mask lanes = (x < static_cast<float>(tile.width)) & (y < static_cast<float>(tile.height));
    add_camera_rays(work, tile, at, lanes, x, y,
                    pinhole_ray(work, x + (left + sample.x), y + (top + sample.y)), rays);
  }
}

/// Whose sample each ray of a run is.
struct SampleOwners {
  Column<float> column, row;
  Column<std::int32_t> sample;
};

HWY_INLINE void find_owners(const SampleRun& run, SampleOwners& owners) {
  const int each = run.sampler.count();
  const int* slot = &run.slots[run.first / each];
  // Each pixel overwrites what the one before it has spilt.
  for (int start = -(run.first % each); start < run.count; start += each, ++slot) {
    for (int at = std::max(start, 0); at < std::min(start + each, run.count); at += kLanes) {
      hn::StoreU(splat(kSlotPlaces.x[*slot]), kFloats, &owners.column[at]);
      hn::StoreU(splat(kSlotPlaces.y[*slot]), kFloats, &owners.row[at]);
      hn::StoreU(counting_from(run.skipped + at - start), kInts, &owners.sample[at]);
    }
  }
}

inline void camera_samples(Workspace& work, const SolidStack& enclosure, Region tile, const SampleRun& run,
                           RayBatch& rays) {
  const View& view = *work.view;
  auto [left, top] = corner_of(view, tile);
  const std::optional<std::uint32_t> seed = run.sampler.seed();
  const int splitting = view.integrator.paths_per_sample();
  SampleOwners owners;
  owners.column.fill(0);
  owners.row.fill(0);
  owners.sample.fill(0);
  find_owners(run, owners);
  start_batch(work, enclosure, tile, rays);
  for (std::size_t at = 0; at < static_cast<std::size_t>(run.count); at += kLanes) {
    const Mask lanes = first_lanes(run.count - at);
    const Float column = load(owners.column, at);
    const Float row = load(owners.row, at);
    const Int sample = select(lanes, load(owners.sample, at), splat(0));
    // The paths of one sample share its camera ray.
    const Int shared =
        splitting == 1 ? sample : to_int((to_float(sample) + 0.5F) / splat(static_cast<float>(splitting)));
    Sample2D place{splat(0.5F), splat(0.5F)};
    if (seed) {
      const Bits pixel =
          hn::ShiftLeft<16>(as_bits(to_int(row) + splat(tile.y))) + as_bits(to_int(column) + splat(tile.x));
      store(rays.seed, at, hn::BitCast(kInts, hash(pixel + splat_bits(hash(*seed)))));
      store(rays.sample, at, hn::BitCast(kInts, reverse_bits(as_bits(shared))));
      if (run.skipped + run.sampler.count() > splitting) place = Sampler{rays, at, key_of(0, kPixelPlace)}();
    } else {
      Records points(run.sampler.in_pixel().data(), sample, lanes);
      place = {points(points->x), points(points->y)};
    }
    Ray ray = pinhole_ray(work, column + place.x + left, row + place.y + top);
    if (view.lens)
      ray = through_lens(view, *view.lens, ray, place_on_lens(view, *view.lens, rays, at, sample));
    if (splitting > 1) store(rays.sample, at, hn::BitCast(kInts, reverse_bits(as_bits(sample))));
    if (work.rules.paths) {
      store(rays.pdf, at, splat(0.0F));
      store(rays.diffused, at, splat(0));
    }
    add_camera_rays(work, tile, at, lanes, column, row, ray, rays);
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
