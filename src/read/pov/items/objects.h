/// @file
/// Shapes, lights, and groups of them.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

/// Takes one, if one comes next.
std::optional<Node> accept_object(Parser& parser);

/// Adds what `member` holds to the counts of `whole`. Throws InputError if they pass the limits.
void count_member(Node& whole, const Node& member, Location where);

}  // namespace glint::pov
