/// @file
/// `translate`, `rotate`, `scale`, `matrix` and `transform`.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

/// Takes one, if one comes next.
std::optional<Transform> accept_transform(Parser& parser);

/// After the keyword `transform`: a block, or a declared name.
Transform parse_transform_block(Parser& parser);

}  // namespace glint::pov
