/// @file
/// Finds the cause when the values of a PLY text are out of step with its header.
#pragma once

#include <optional>

#include "read/diagnostics.h"
#include "read/mesh/ply/header.h"

namespace glint::ply {

/// The first line with more values than the header says, if the body is text with a line for each item.
std::optional<InputError> find_overlong_line(const Header& header);

}  // namespace glint::ply
