/// @file
/// The light that is lost inside a dielectric, by the Beer-Lambert law.
#pragma once

#include "kernels/packet/surface/surface.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

inline void absorb(const Workspace& work, RayBatch& rays) {
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    const Mask hit = is_set(work.surfaces.material, at);
    if (none(hit)) continue;
    const Records materials(work.geometry->scene->materials.data(), load(work.surfaces.material, at), hit);
    const Mask inside = hit & inside_dielectric(work, rays, at, materials);
    if (none(inside)) continue;
    const Vector depth = materials(materials->optics.absorption) * load(work.hits.distance, at);
    store(rays.throughput, at, inside,
          load(rays.throughput, at) * Vector{exp(-depth.x), exp(-depth.y), exp(-depth.z)});
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
