/// @file
/// The text that --pixel prints.
#pragma once

#include <string>

#include "render/film.h"

namespace glint {

/// Renders one pixel, and tells its rays' story. `name` is the picture's, if it has one. Adds the rays to
/// `counts`. A tone map needs the whole view, which is traced unless `traced` holds it.
std::string report_pixel(const Renderer& renderer, const View& view, Region place, std::string_view name,
                         RayCounts& counts, const Film* traced = nullptr);

}  // namespace glint
