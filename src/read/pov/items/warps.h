/// @file
/// `warp`, and the items of a turbulence.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

/// After the keyword. Sets `unsupported` for a kind that Glint lacks.
Warp parse_warp(Parser& parser, Shared<Unsupported>& unsupported);

/// Takes `turbulence`, `octaves`, `omega` or `lambda`, if one comes next.
bool accept_turbulence_item(Parser& parser, std::optional<Turbulence>& turbulence);

}  // namespace glint::pov
