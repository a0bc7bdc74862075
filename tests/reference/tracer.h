/// @file
/// A plain recursive Whitted tracer in double precision, which the kernels are tested against.
#pragma once

#include "image/picture.h"
#include "render/options.h"
#include "scene/scene.h"

namespace glint::reference {

/// The first camera's picture, whose samples must be a square number.
Picture render(const Scene& scene, const RenderOptions& options);

}  // namespace glint::reference
