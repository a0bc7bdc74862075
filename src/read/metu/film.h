/// @file
/// What a METU camera says about path tracing and tone mapping.
#pragma once

#include "read/diagnostics.h"
#include "read/markup/element.h"
#include "scene/camera.h"

namespace glint::metu {

/// Throws InputError.
int read_depth(const Element& field);

/// Sets the camera's integrator and tone maps. Older editions put some of these in the scene, and `settings`
/// holds those as its children. Throws InputError.
void read_film(const Element& element, const Element& settings, Diagnostics& diagnostics, Camera& camera);

}  // namespace glint::metu
