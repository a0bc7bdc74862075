/// @file
/// Makes any scene fit for path tracing, as --paths asks.
#pragma once

#include "scene/scene.h"

namespace glint {

/// Every camera then traces paths, with next-event estimation and MIS. Where the scene was written for direct
/// light, the direct light keeps its look, while bounces and an even sky take the place of the ambient terms.
/// A view with no paths still gives the scene's usual picture, which the renderer measures the brightness by.
void convert_to_paths(Scene& scene);

}  // namespace glint
