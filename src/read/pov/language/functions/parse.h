/// @file
/// Reads a `function`.
#pragma once

#include "read/pov/language/functions/term.h"

namespace glint::pov {

/// After the keyword.
UserFunction parse_function(Parser& parser);

}  // namespace glint::pov
