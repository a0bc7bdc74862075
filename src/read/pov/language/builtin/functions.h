/// @file
/// The built-in constants and functions.
#pragma once

#include <chrono>
#include <optional>
#include <span>

#include "read/pov/language/parser.h"

namespace glint::pov {

struct Function;

/// What `now` and `datetime` count from.
constexpr std::chrono::sys_days kStartOfDays = std::chrono::year{2000} / 1 / 1;

std::optional<Numbers> find_constant(std::string_view name, Parser& parser);

/// Null if there is none.
const Function* find_function(std::string_view name);

/// Both throw InputError if the arguments do not fit.
void check_argument_count(const Function& function, std::size_t count, Location where);
Numbers call(const Function& function, std::span<const Numbers> arguments, Parser& parser, Location where);

/// Turns about x, then y, then z.
Transform rotation_by(Vec3d degrees);

}  // namespace glint::pov
