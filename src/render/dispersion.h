/// @file
/// Splits white rays into the bands of the spectrum, where they meet a solid that disperses.
#pragma once

#include "kernels/kernels.h"

namespace glint {

/// Fills `bands` with how many each hit splits its ray into, or 0. Returns the most.
int count_bands(const Workspace& work, const RayBatch& rays, Column<std::int32_t>& bands);

/// Makes `one` a copy of the rays, in which each carries only one of its bands, or nothing.
void take_band(const RayBatch& rays, const Column<std::int32_t>& bands, int band, RayBatch& one);

/// A path does not branch, so it goes on with one band, which is drawn at random.
void draw_bands(const Column<std::int32_t>& bands, RayBatch& rays);

}  // namespace glint
