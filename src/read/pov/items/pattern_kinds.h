/// @file
/// The keyword of each pattern, and the numbers that belong to just that kind.
#pragma once

#include "read/pov/language/parser.h"
#include "read/pov/pattern_spec.h"

namespace glint::pov {

/// Takes a pattern's keyword and its arguments, if one comes next. Sets `unsupported` for what Glint lacks in
/// them.
bool accept_pattern_kind(Parser& parser, Use use, PatternSpec& spec, Shared<Unsupported>& unsupported);

/// Takes a modifier that only this kind has, if one comes next.
bool accept_pattern_detail(Parser& parser, PatternSpec& spec);

}  // namespace glint::pov
