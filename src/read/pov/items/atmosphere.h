/// @file
/// `fog` and `sky_sphere`. Each parses a block whose keyword has been taken.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

Fog parse_fog(Parser& parser);
SkySpec parse_sky(Parser& parser);

}  // namespace glint::pov
