/// @file
/// Light sources.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

/// Parses a light's block, up to its '}'. With `looks_like` it is a union of the light and that object.
Node parse_light(Parser& parser, Location where);

}  // namespace glint::pov
