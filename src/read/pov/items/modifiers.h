/// @file
/// What may follow the start of an object: textures, transformations, clipping and flags.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

/// Up to and with the object's '}'.
void parse_modifiers(Parser& parser, Node& node);

void move(Node& node, const Transform& transform);

/// A loop that divides by its counter makes one object with no finite place or size, which POV-Ray never
/// shows.
void drop_if_infinite(Parser& parser, Node& node, std::int64_t infinities_before);

}  // namespace glint::pov
