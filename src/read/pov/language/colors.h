/// @file
/// The ways to write a colour.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

/// Whether a keyword that starts a colour comes next. A plain expression is a colour too.
bool starts_color_keyword(Parser& parser);
bool starts_color(Parser& parser);

bool is_color(const Value* value);

/// All five parts.
Numbers parse_color(Parser& parser);
Rgbft parse_rgbft(Parser& parser);

/// A colour may go on with parts such as `red 1`. The second takes any that come next.
bool starts_color_part(Parser& parser);
Numbers with_color_parts(Parser& parser, Numbers color);

}  // namespace glint::pov
