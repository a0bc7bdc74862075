/// @file
/// The colour names that `#include "colors.inc"` gives.
#pragma once

#include "read/pov/language/symbols.h"

namespace glint::pov {

void declare_named_colors(Symbols& symbols);

}  // namespace glint::pov
