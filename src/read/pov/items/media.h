/// @file
/// `media` and `density`. Each parses a block whose keyword has been taken.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

/// A mistake in it waits until it is used: see Parser::defer_fault().
MediumSpec parse_medium(Parser& parser);
Pigment parse_density(Parser& parser);

void move(Interior& interior, const Transform& transform);

}  // namespace glint::pov
