/// @file
/// A camera, lights and a floor for a mesh that comes with none.
#pragma once

#include "scene/scene.h"

namespace glint {

/// `bounds` are those of the scene's triangles, and `up` is an axis. Throws InputError.
void build_studio(Scene& scene, const Bounds& bounds, Vec3d up, bool traces_paths);

}  // namespace glint
