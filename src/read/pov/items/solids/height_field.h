/// @file
/// `height_field`, up to its modifiers.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

Shape parse_height_field(Parser& parser);

}  // namespace glint::pov
