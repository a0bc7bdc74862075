/// @file
/// Strings, and the functions that ask about strings and arrays.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

bool starts_string(Parser& parser);
std::string parse_string(Parser& parser);

/// Whether it is a function that gives a number, and takes something else.
bool is_query(std::string_view name);
double parse_query(Parser& parser);

}  // namespace glint::pov
