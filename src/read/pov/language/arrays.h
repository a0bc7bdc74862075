/// @file
/// Arrays, of any values.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

/// After the keyword `array`.
Value parse_array(Parser& parser, Location where);

/// Arrays are values, so an assignment copies their elements.
Value copy_of(Parser& parser, const Value& value, Location where);

/// What to do about an element that has no value yet.
enum class Missing { kFail, kReturnNull, kMake };

/// Takes the subscripts that come next, if `slot` holds an array, and returns the element.
SlotPointer parse_element(Parser& parser, SlotPointer slot, const Token& name, Missing missing);

/// Takes the subscripts of an array's element, and takes away its value. Returns whether it had one.
bool undefine_element(Parser& parser, const SlotPointer& slot, const Token& name);

/// Takes a name, and any subscripts, without calling it. Returns whether it has a value.
bool parse_is_defined(Parser& parser);

}  // namespace glint::pov
