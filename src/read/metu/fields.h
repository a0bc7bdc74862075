/// @file
/// Values that several kinds of METU element hold. All of these throw InputError.
#pragma once

#include <initializer_list>

#include "read/markup/element.h"

namespace glint::metu {

/// Which of `choices` the attribute is, in any letter case. The first if it is absent.
std::string_view choice(const Element& element, std::string_view attribute,
                        std::initializer_list<std::string_view> choices);

/// Likewise for the text of a child.
std::string_view child_choice(const Element& element, std::string_view child,
                              std::initializer_list<std::string_view> choices);

/// Whether the text is "true" or "1", as against "false", "0" or nothing.
bool is_true(const Word& word);
bool has_flag(const Element& element, std::string_view attribute);

/// The child's one number, if it has any text.
float number_or(const Element& element, std::string_view child, float otherwise);

/// An id attribute in the form that others refer to it by: `3.0` is `3`. Empty if it is absent.
std::string identifier(const Element& element, std::string_view attribute);

/// Null if the child is absent, or holds nothing but zeros, however many.
const Element* find_nonzero(const Element& element, std::string_view child);

double not_negative(const Element& field);
double above_zero(const Element& field);
Vec3d direction(const Element& field);

/// No channel may be negative.
Color light_color(const Element& field);

/// What `degamma` raises colours to.
constexpr float kDisplayGamma = 2.2F;

}  // namespace glint::metu
