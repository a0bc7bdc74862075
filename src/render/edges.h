/// @file
/// Finds the pixels that one ray does not do justice to.
#pragma once

#include <vector>

#include "image/picture.h"
#include "kernels/kernels.h"

namespace glint {

/// A part of a view, drawn with one ray a pixel.
struct Preview {
  Region region;
  Picture picture;
};

/// The part of the view that find_edges() needs, for all the tiles that `region` touches.
Region preview_region(const View& view, Region region);

/// Fills `slots` with the pixel_slot() of each pixel of the tile that differs from one of its four
/// neighbours, in some channel, by more than `threshold` on the scale of 0 to 1.
void find_edges(const Preview& preview, Region tile, float threshold, std::vector<int>& slots);

}  // namespace glint
