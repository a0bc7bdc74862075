/// @file
/// `blob`, up to its modifiers.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

Shape parse_blob(Parser& parser);

}  // namespace glint::pov
