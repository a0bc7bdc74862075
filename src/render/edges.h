/// @file
/// Finds the pixels that one ray does not do justice to.
#pragma once

#include <span>
#include <vector>

#include "image/picture.h"
#include "kernels/kernels.h"

namespace glint {

/// A part of a view, drawn with few rays a pixel.
struct Preview {
  Region region;
  Picture picture;
};

/// The part of the view that find_edges() needs, for all the tiles that `region` touches.
Region preview_region(const View& view, Region region);

/// The pixel_slot() of each pixel of the tile that differs from one of its four neighbours, in some channel
/// of some preview, by more than `threshold` on the scale of 0 to 1.
std::vector<int> find_edges(std::span<const Preview> previews, Region tile, float threshold);

}  // namespace glint
