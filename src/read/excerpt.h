/// @file
/// Quoting the line that a message is about.
#pragma once

#include <string>

#include "read/diagnostics.h"

namespace glint {

/// Two lines: the part of the file's line around the column, and a caret under that column.
/// The text is long gone, so this reads the file again. Empty if it cannot, or the line is blank.
std::string excerpt(const SourceFile& file, Location where);

}  // namespace glint
