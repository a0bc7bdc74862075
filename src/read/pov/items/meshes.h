/// @file
/// `mesh` and `mesh2`, up to their modifiers.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

Shape parse_mesh(Parser& parser);
Shape parse_mesh2(Parser& parser);

}  // namespace glint::pov
