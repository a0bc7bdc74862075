/// @file
/// Shapes, lights and unions, with their modifiers.
#pragma once

#include "read/pov/parser.h"

namespace glint::pov {

/// Takes one, if one comes next.
std::optional<Node> accept_object(Parser& parser);

}  // namespace glint::pov
