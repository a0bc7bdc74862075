/// @file
/// Copies pixels of a tile into the picture of a region. What lies outside the region is left out.
#pragma once

#include <span>

#include "render/edges.h"
#include "render/tile_tracer.h"

namespace glint {

void copy_tile(const TileBytes& bytes, Region tile, Region region, Picture& picture);
void copy_tile(const TileFilm& film, Region tile, Region region, FloatPicture& picture);
void copy_tile(const Preview& preview, Region tile, Region region, Picture& picture);

/// The alphas, as greys.
void copy_alphas(const TileFilm& film, Region tile, Region region, Picture& picture);

/// Only the pixels in `slots`.
void copy_pixels(const TileFilm& film, std::span<const int> slots, Region tile, Region region,
                 FloatPicture& picture);
void copy_pixels(const TileBytes& bytes, std::span<const int> slots, Region tile, Region region,
                 Picture& picture);

}  // namespace glint
