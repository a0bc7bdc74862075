/// @file
/// The kinds of camera.
#pragma once

#include "read/pov/language/parser.h"
#include "scene/camera.h"

namespace glint::pov {

/// Takes the keyword of one, if that comes next.
bool accept_projection(Parser& parser, CameraProjection& projection);

/// With its lengths and its angles, for the camera's image plane.
CameraProjection sized_projection(const CameraSpec& spec, const Camera& camera);

}  // namespace glint::pov
