/// @file
/// `pigment`, `texture` and `material`. Each parses a block whose keyword has been taken.
#pragma once

#include "read/pov/parser.h"

namespace glint::pov {

Pigment parse_pigment(Parser& parser, Pigment pigment);
Texture parse_texture(Parser& parser);

/// A texture, and any more that follow it as layers.
Texture parse_layers(Parser& parser);

Substance parse_substance(Parser& parser, Substance substance = {});

/// Takes a pigment, a normal or a finish into `texture`, if one comes next.
bool accept_texture_part(Parser& parser, std::optional<Texture>& texture);

/// Puts a layer on what an object has, if it has anything.
void cover(std::optional<Texture>& texture, Texture layer);

void move(Texture& texture, const Transform& transform);

}  // namespace glint::pov
