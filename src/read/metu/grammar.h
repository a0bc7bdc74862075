/// @file
/// The elements of a METU scene.
#pragma once

#include "read/markup/grammar.h"

namespace glint::metu {

const Grammar& grammar();

}  // namespace glint::metu
