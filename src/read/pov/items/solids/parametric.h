/// @file
/// `parametric`, up to its modifiers. It becomes triangles that lie far nearer to it than its accuracy asks.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

Shape parse_parametric(Parser& parser);

}  // namespace glint::pov
