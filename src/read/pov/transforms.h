/// @file
/// `translate`, `rotate`, `scale` and `matrix`.
#pragma once

#include "read/pov/parser.h"

namespace glint::pov {

/// Takes one, if one comes next.
std::optional<Transform> accept_transform(Parser& parser);

}  // namespace glint::pov
