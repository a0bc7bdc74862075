/// @file
/// Short tracers on Embree's own shapes. They are compiled for the machine at hand.
#pragma once

#include "bench/embree_scene.h"
#include "image/picture.h"

namespace glint::bench {

/// Embree's widest packets, with shading in vectors. If `are_coherent`, Embree is told so of camera rays and
/// their shadow rays, which pays on some scenes only.
void trace_packets(const PlainScene& plain, RTCScene bvh, const View& view, bool are_coherent,
                   Picture& picture);

/// One ray at a time, with scalar shading. A view that asks for paths gets diffuse ones, with next-event
/// estimation.
void trace_single_rays(const PlainScene& plain, RTCScene bvh, const View& view, Picture& picture);

}  // namespace glint::bench
