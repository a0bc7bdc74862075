/// @file
/// The built-in constants and functions.
#pragma once

#include <optional>
#include <span>

#include "read/pov/language/parser.h"

namespace glint::pov {

struct Function;

std::optional<Numbers> find_constant(std::string_view name, Parser& parser);

/// Null if there is none.
const Function* find_function(std::string_view name);

/// Throws InputError if the arguments do not fit.
Numbers call(const Function& function, std::span<const Numbers> arguments, Parser& parser, Location where);

/// Turns about x, then y, then z.
Transform rotation_by(Vec3d degrees);

}  // namespace glint::pov
