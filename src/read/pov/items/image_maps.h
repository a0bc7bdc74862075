/// @file
/// The blocks that name an image.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

/// After the keyword. Sets `unsupported` for a feature that Glint lacks.
void parse_image(Parser& parser, Use use, PatternSpec& spec, Shared<Unsupported>& unsupported);

/// Likewise. Returns whether it has `use_alpha`.
bool parse_image_pattern(Parser& parser, PatternSpec& spec, Shared<Unsupported>& unsupported);

/// Likewise. `pigment` gets its transformations.
void parse_material_map(Parser& parser, PatternSpec& spec, Pigment& pigment);

}  // namespace glint::pov
