/// @file
/// `pigment`, `normal`, `texture` and `material`. Each parses a block whose keyword has been taken.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

Pigment parse_pigment(Parser& parser, Pigment pigment);
Shared<Normal> parse_normal(Parser& parser, const Shared<Normal>& before);
Texture parse_texture(Parser& parser);

/// These read what stands within the braces. A texture that is just a declared name is shared.
Shared<Normal> parse_normal_content(Parser& parser, const Shared<Normal>& before);
Shared<Texture> parse_texture_content(Parser& parser);

/// A texture, and any more that follow it as layers.
Texture parse_layers(Parser& parser);

MaterialSpec parse_material(Parser& parser, MaterialSpec material = {});

/// Takes a pigment, a normal or a finish into `texture`, if one comes next.
bool accept_texture_part(Parser& parser, std::optional<Texture>& texture);

/// Puts a layer on what an object has, if it has anything.
void cover(Parser& parser, std::optional<Texture>& texture, const Texture& layer);

void move(Texture& texture, const Transform& transform);

}  // namespace glint::pov
