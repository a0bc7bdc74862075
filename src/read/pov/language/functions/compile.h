/// @file
/// Writes a `function` out, with all that it calls. With constant arguments that leaves just its value.
#pragma once

#include "read/pov/language/functions/term.h"
#include "read/pov/language/item_parsers.h"

namespace glint::pov {

/// Both throw InputError, also if the arguments do not fit, or Glint lacks what the function needs.
Numbers call(Parser& parser, const UserFunction& function, std::span<const Numbers> arguments,
             const Token& name);

/// Its parameters are the coordinates of a point, and `offset` is added to it. Of a colour it is the grey.
CompiledFunction compile(Parser& parser, const UserFunction& function, Location where, double offset = 0);

}  // namespace glint::pov
