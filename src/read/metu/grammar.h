/// @file
/// The elements of a METU scene, and the features among them that Glint does not render.
#pragma once

#include "read/markup/element.h"
#include "read/markup/grammar.h"

namespace glint::metu {

const Grammar& grammar();

/// Throws InputError if the entry uses a feature that would change the picture, and that we do not render.
void refuse_unrendered(const Element& entry);

}  // namespace glint::metu
