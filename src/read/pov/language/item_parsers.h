/// @file
/// The parsers in ../items that the language calls back, since an item may stand wherever a value may.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

/// Any value: of a declaration, a macro's argument or an array's element.
Value parse_value(Parser& parser);

/// The block after `#default`.
void parse_defaults(Parser& parser);

inline bool is_extent(const Token& token) { return token.is("min_extent") || token.is("max_extent"); }

/// `min_extent` or `max_extent`: a corner of the box round an object.
Vec3d parse_extent(Parser& parser);

}  // namespace glint::pov
