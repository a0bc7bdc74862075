/// @file
/// The text that --pixel prints.
#pragma once

#include <string>

#include "cli/job.h"
#include "render/renderer.h"

namespace glint {

/// Renders the shot's one pixel, and tells its rays' story. Adds the rays to `counts`.
std::string report_pixel(const Scene& scene, const Renderer& renderer, const Shot& shot, RayCounts& counts);

}  // namespace glint
