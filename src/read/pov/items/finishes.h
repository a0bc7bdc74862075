/// @file
/// `finish` and `interior`. Each parses a block whose keyword has been taken.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

Finish parse_finish(Parser& parser, Finish finish);
Interior parse_interior(Parser& parser, Interior interior = {});

/// Takes one item of a finish, if one comes next.
bool accept_finish_item(Parser& parser, Finish& finish);

}  // namespace glint::pov
