/// @file
/// The parsers in ../items that the language calls back, since an item may stand wherever a value may.
#pragma once

#include <span>

#include "read/pov/language/parser.h"
#include "read/pov/pattern_spec.h"

namespace glint::pov {

/// Any value: of a declaration, a macro's argument or an array's element.
Value parse_value(Parser& parser);

/// The block after `#default`.
void parse_defaults(Parser& parser);

/// Whether it is `min_extent`, `max_extent`, `inside` or `trace`.
bool is_object_query(const Token& token);
Numbers parse_object_query(Parser& parser);

/// The block of a `pigment` in a function, or of a `pattern`, whose value becomes the red.
Shared<Pigment> parse_function_pigment(Parser& parser, bool is_pattern);

std::vector<float> sample_function(Parser& parser, const CompiledFunction& function,
                                   std::span<const Vec3f> points, Location where);

}  // namespace glint::pov
