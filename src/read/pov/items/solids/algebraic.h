/// @file
/// The shapes that are given by the numbers of an equation, up to their modifiers.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

Shape parse_superellipsoid(Parser& parser);
Shape parse_poly(Parser& parser);
Shape parse_cubic(Parser& parser);
Shape parse_quartic(Parser& parser);
Shape parse_polynomial(Parser& parser);

}  // namespace glint::pov
