/// @file
/// The colours of a pigment that is given no map.
#pragma once

#include "read/pov/pattern_spec.h"

namespace glint::pov {

BlendMap default_color_map(const Pattern::Kind& kind);

}  // namespace glint::pov
