/// @file
/// `function`, for use in expressions.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

/// After the keyword.
UserFunction parse_function(Parser& parser);

/// Throws InputError if the arguments do not fit, or Glint lacks what the function needs.
Numbers call(const UserFunction& function, std::span<const Numbers> arguments, const Token& name);

}  // namespace glint::pov
