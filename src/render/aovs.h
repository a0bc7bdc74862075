/// @file
/// Finds what --show shows.
#pragma once

#include <span>

#include "kernels/kernels.h"

namespace glint {

/// Traces the camera rays to their first hits, and gives each ray its value. A miss has 0.
void find_aov(const Kernels& kernels, Workspace& work, RayBatch& rays, Aov aov, std::span<Color> values);

}  // namespace glint
