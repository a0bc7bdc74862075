/// @file
/// `pigment`, `finish`, `texture` and `interior`. Each parses a block whose keyword has been taken.
#pragma once

#include "read/pov/parser.h"

namespace glint::pov {

Pigment parse_pigment(Parser& parser, Pigment pigment = {});
Finish parse_finish(Parser& parser, Finish finish = {});
Texture parse_texture(Parser& parser);
Interior parse_interior(Parser& parser, Interior interior = {});

/// Takes a pigment or a finish into `texture`, if one comes next.
bool accept_texture_part(Parser& parser, std::optional<Texture>& texture);

}  // namespace glint::pov
