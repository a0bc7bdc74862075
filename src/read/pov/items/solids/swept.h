/// @file
/// The shapes that follow a spline, up to their modifiers.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

Shape parse_prism(Parser& parser);
Shape parse_lathe(Parser& parser);
Shape parse_sor(Parser& parser);
Shape parse_ovus(Parser& parser);
Shape parse_sphere_sweep(Parser& parser);

}  // namespace glint::pov
