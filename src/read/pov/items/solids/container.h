/// @file
/// `contained_by`.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

struct Container {
  Bounds box = Bounds::around({}, all_axes(1.0F));
  bool is_round = false;  ///< It is the sphere that fits the box.
};

/// Takes one, if one comes next.
bool accept_container(Parser& parser, Container& container);

}  // namespace glint::pov
