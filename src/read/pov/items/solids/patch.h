/// @file
/// `bicubic_patch`, up to its modifiers. As in POV-Ray, it is smooth triangles.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

Shape parse_bicubic_patch(Parser& parser);

}  // namespace glint::pov
