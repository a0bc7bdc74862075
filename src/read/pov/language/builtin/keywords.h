/// @file
/// POV-Ray's reserved words, for messages about them.
#pragma once

#include <string_view>

namespace glint::pov {

/// A word that Glint reads.
bool is_supported_keyword(std::string_view word);

/// A word that POV-Ray 3.7 knows and Glint does not.
bool is_unsupported_keyword(std::string_view word);

std::string_view nearest_keyword(std::string_view word);

}  // namespace glint::pov
