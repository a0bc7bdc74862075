/// @file
/// Writes an element of one of METU's scenes.
#pragma once

#include "read/markup/element.h"

namespace glint::view {

std::string xml_of(const Element& element);

/// With its name, as a member of an object.
std::string json_of(const Element& element);

}  // namespace glint::view
