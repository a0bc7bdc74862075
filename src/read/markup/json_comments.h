/// @file
/// JSON has no comments, but people who edit it write them as in C++.
#pragma once

#include <span>
#include <string_view>

namespace glint {

/// Whether the text is comments, and then a '{'.
bool starts_as_commented_json(std::string_view text);

/// Turns comments into white space of the same lines. Throws InputError for one that is never closed.
void blank_comments(std::span<char> text);

}  // namespace glint
