/// @file
/// The text of --help.
#pragma once

#include "program/arguments.h"

namespace glint {

/// The options follow the synopsis under their headings, in lines that fit 100 columns.
std::string help_text(std::string_view synopsis, std::span<const Option> options);

}  // namespace glint
