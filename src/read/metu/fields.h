/// @file
/// Values that several kinds of METU element hold. All of these throw InputError.
#pragma once

#include <initializer_list>

#include "read/markup/element.h"

namespace glint::metu {

/// Which of `choices` the attribute is, in any letter case. The first if it is absent.
std::string_view choice(const Element& element, std::string_view attribute,
                        std::initializer_list<std::string_view> choices);

/// An id attribute in the form that others refer to it by: `3.0` is `3`. Empty if it is absent.
std::string identifier(const Element& element, std::string_view attribute);

double not_negative(const Element& field);
double above_zero(const Element& field);
Vec3d direction(const Element& field);

/// No channel may be negative.
Color light_color(const Element& field);

}  // namespace glint::metu
