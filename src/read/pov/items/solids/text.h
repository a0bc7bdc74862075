/// @file
/// `text`, up to its modifiers. It is a union of its letters.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

Shape parse_text(Parser& parser);

}  // namespace glint::pov
