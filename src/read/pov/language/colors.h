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

}  // namespace glint::pov
