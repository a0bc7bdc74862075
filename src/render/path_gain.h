/// @file
/// Keeps a picture with --paths about as bright as the usual one.
#pragma once

#include "render/renderer.h"

namespace glint {

/// The view with its PathConversion::gain set, if it lacks one. That is found from three tiny renders of the
/// whole view, so it depends on neither the crop nor the threads.
View with_path_gain(const Renderer& renderer, View view);

}  // namespace glint
