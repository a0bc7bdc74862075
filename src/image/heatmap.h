/// @file
/// A picture of one number per pixel.
#pragma once

#include <span>

#include "image/picture.h"

namespace glint {

/// Colours the values on a logarithmic scale, from dark blue through red to pale yellow.
/// If there is room, a legend in the bottom left corner shows the scale and its numbers.
Picture draw_heatmap(std::span<const float> values, int width, int height);

}  // namespace glint
