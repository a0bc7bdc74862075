/// @file
/// The names that are declared before a scene starts.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

/// The picture's size, the frame's variables, and what a call of `povray` declares.
void predeclare(Parser& parser);

}  // namespace glint::pov
