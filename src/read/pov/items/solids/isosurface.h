/// @file
/// `isosurface`, up to its modifiers.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

Shape parse_isosurface(Parser& parser);

}  // namespace glint::pov
