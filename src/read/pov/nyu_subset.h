/// @file
/// The part of POV-Ray's language that NYU's course uses.
#pragma once

#include <string_view>

namespace glint::pov {

/// Whether the text has no directive, and no keyword beyond the course's.
bool keeps_to_nyu_subset(std::string_view text);

}  // namespace glint::pov
