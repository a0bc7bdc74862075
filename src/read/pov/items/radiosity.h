/// @file
/// `radiosity`.
#pragma once

#include "read/pov/language/parser.h"
#include "scene/integrator.h"

namespace glint::pov {

/// Parses the block after the keyword. A mistake in it earns a warning, since scenes with one have always
/// been drawn.
Radiosity parse_radiosity(Parser& parser, Radiosity radiosity);

}  // namespace glint::pov
