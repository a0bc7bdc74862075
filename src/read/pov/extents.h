/// @file
/// `min_extent` and `max_extent`.
#pragma once

#include "read/pov/parser.h"

namespace glint::pov {

inline bool is_extent(const Token& token) { return token.is("min_extent") || token.is("max_extent"); }

/// A corner of the box round an object.
Vec3d parse_extent(Parser& parser);

}  // namespace glint::pov
