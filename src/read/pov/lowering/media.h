/// @file
/// Turns fogs and interiors into media.
#pragma once

#include "read/pov/model.h"

namespace glint::pov {

/// `origin` is Scene::origin. The fog's distance must not be 0.
Medium lower_fog(const Fog& fog, Vec3d origin);

/// Nothing if light does not fade in it.
std::optional<Medium> lower_interior(const Interior& interior);

}  // namespace glint::pov
