/// @file
/// The camera.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

/// Parses the block after the keyword.
CameraSpec parse_camera(Parser& parser, const CameraSpec& start = {});

/// Throws InputError.
Camera lower_camera(const CameraSpec& spec, PovRules rules);

}  // namespace glint::pov
