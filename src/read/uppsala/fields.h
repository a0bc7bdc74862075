/// @file
/// Vectors, colours and coefficients, which Uppsala's worlds keep in attributes. All of these throw
/// InputError.
#pragma once

#include "read/markup/element.h"

namespace glint::uppsala {

/// The vector element in `holder`.
Vec3d vector_in(const Element& holder);

/// The same, made a unit vector. It must not be zero.
Vec3d direction_in(const Element& holder);

/// A number from 0 to 1.
float fraction(const Attribute& attribute);

Color color_of(const Element& color);

}  // namespace glint::uppsala
