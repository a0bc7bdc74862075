/// @file
/// The clear background of a picture with alpha.
#pragma once

#include "kernels/packet/film/film.h"
#include "kernels/packet/material/background.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

inline void apply_matte(Workspace& work, const RayBatch& rays) {
  const Scene& scene = *work.geometry->scene;
  const Matte matte = scene.matte.value_or(Matte{});
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    const Mask missed = first_lanes(rays.count - at) & ~is_set(work.hits.object, at);
    if (none(missed)) continue;
    auto [light, through] = scene.sky && matte.is_behind_sky ? sky_of(work, rays, at, *scene.sky)
                                                             : SkyLight{black(), grey(splat(1.0F))};
    store(work.radiance, at, missed, light + through * splat(matte.color));
    // A path's throughput also makes up for the lobes that it has not chosen.
    const Float reaching = work.rules.paths ? greyscale(load(rays.throughput, at)) : load(rays.clearness, at);
    add_at(work.clear_pixels,
           select(missed, load(rays.pixel, at), splat(static_cast<std::int32_t>(kBatchSize))),
           zero_unless(missed, reaching * abs(greyscale(through * splat(matte.transmittance)))));
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
