/// @file
/// `fog`, `rainbow` and `sky_sphere`. Each parses a block whose keyword has been taken.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

Fog parse_fog(Parser& parser);
SkySpec parse_sky(Parser& parser);

/// A mistake in it waits until it is used.
RainbowSpec parse_rainbow(Parser& parser);

}  // namespace glint::pov
