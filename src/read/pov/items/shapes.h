/// @file
/// The numbers at the start of each shape's block.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

struct ShapeSyntax {
  std::string_view keyword;
  /// Returns an empty Group for a shape that is left out.
  Shape (*parse)(Parser&);
  bool is_endless = false;
  bool defers_faults = false;  ///< See Parser::defer_fault().
};

/// Null if the token starts no shape.
const ShapeSyntax* find_shape(const Token& token);

/// Takes `open`, if it comes next and the shape is a cone or a cylinder.
bool accept_open(Parser& parser, Shape& shape);

}  // namespace glint::pov
