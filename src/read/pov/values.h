/// @file
/// Any value: of a declaration, a macro's argument or an array's element.
#pragma once

#include "read/pov/parser.h"

namespace glint::pov {

Value parse_value(Parser& parser);

}  // namespace glint::pov
