/// @file
/// `color_map` and its kin, and the lists of `checker`, `brick` and `hexagon`.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

/// Null unless the keyword of a map comes next.
Shared<BlendMap> accept_blend_map(Parser& parser);

/// As many entries as the pattern has colours by default. Null for a normal that lists none.
Shared<BlendMap> parse_blend_list(Parser& parser, Use use, const Pattern::Kind& kind);

/// A map of just the pigment, the normal or the texture whose content comes next.
Shared<BlendMap> parse_only_entry(Parser& parser, Use use);

/// The two textures of `tiles`, after that keyword.
Shared<BlendMap> parse_tiles(Parser& parser);

}  // namespace glint::pov
