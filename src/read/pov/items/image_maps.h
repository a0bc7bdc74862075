/// @file
/// `image_map` and `bump_map`.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

/// After the keyword. Sets `unsupported` for a feature that Glint lacks.
void parse_image(Parser& parser, Use use, PatternSpec& spec, Shared<Unsupported>& unsupported);

}  // namespace glint::pov
