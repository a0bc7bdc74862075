/// @file
/// The patterns, and their modifiers.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

/// Reads a colour or a pattern, if one comes next, and any modifiers. It stops at whatever else follows.
void parse_pattern(Parser& parser, Pigment& pigment, Use use);

/// Takes one colour, pattern or modifier, other than a transformation. For the oldest textures.
bool accept_pattern_item(Parser& parser, Pigment& pigment, Use use);

}  // namespace glint::pov
