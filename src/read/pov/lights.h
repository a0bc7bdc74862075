/// @file
/// Light sources.
#pragma once

#include "read/pov/parser.h"

namespace glint::pov {

/// Parses the start of a light's block, up to its modifiers.
Shape parse_light(Parser& parser, Location where);

}  // namespace glint::pov
