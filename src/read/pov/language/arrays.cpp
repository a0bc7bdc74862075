#include "read/pov/language/arrays.h"

#include <utility>

#include "base/number.h"
#include "base/text.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/item_parsers.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

constexpr std::size_t kMostDimensions = 5;

/// Setting up this many elements takes as long as a loop's turn.
constexpr std::size_t kElementsPerTurn = 16;

double parse_subscript(Parser& parser) {
  const Parser::Nesting nesting(parser, parser.peek().location);
  parser.expect("[");
  // As in POV-Ray, what rounding has left just short of a whole number counts as that number.
  const double value = std::floor(parse_float(parser) + 1e-10);
  parser.expect("]");
  return value;
}

void parse_elements(Parser& parser, Array& array, std::size_t dimension, std::size_t& next) {
  const Parser::Nesting block = parser.open_block();
  for (std::size_t i = 0; i < array.sizes[dimension]; ++i) {
    if (dimension + 1 < array.sizes.size()) {
      parse_elements(parser, array, dimension + 1, next);
    } else {
      array.elements[next++] = std::make_shared<Slot>(Slot{parse_value(parser)});
    }
    parser.accept(",");
  }
  parser.expect("}");
}

bool has_subscripts(Parser& parser, const SlotPointer& slot) {
  return slot && as<Array>(&slot->value) != nullptr && parser.tokens().next_character() == '[';
}

/// Takes a subscript for each dimension.
SlotPointer& parse_place(Parser& parser, Array& array, const Token& name) {
  std::size_t index = 0;
  for (const std::size_t size : array.sizes) {
    const double subscript = parse_subscript(parser);
    if (subscript < 0 || subscript >= static_cast<double>(size)) {
      fail(name.location, "the index {} is outside {}, which counts from 0 to {}", subscript,
           quote(name.text), size - 1);
    }
    index = index * size + static_cast<std::size_t>(subscript);
  }
  return array.elements[index];
}

}  // namespace

Value parse_array(Parser& parser, Location where) {
  const auto array = std::make_shared<Array>();
  double count = 1;
  do {
    const double size = parse_subscript(parser);
    count *= size;
    if (size < 1) fail(where, "an array needs at least one element each way");
    if (count > limits::kArrayElements || array->sizes.size() == kMostDimensions) {
      fail(where, "this array is past the limit of {} elements, or of {} dimensions",
           spelled(limits::kArrayElements), kMostDimensions);
    }
    array->sizes.push_back(static_cast<std::size_t>(size));
  } while (parser.peek_continuation().is("["));
  parser.count_turns(where, "this array", static_cast<std::int64_t>(count / kElementsPerTurn));
  array->elements.resize(static_cast<std::size_t>(count));
  std::size_t next = 0;
  if (parser.peek_continuation().is("{")) parse_elements(parser, *array, 0, next);
  return array;
}

Value copy_of(Parser& parser, const Value& value, Location where) {
  const auto* const array = as<Array>(&value);
  if (array == nullptr) return value;
  const Parser::Nesting nesting(parser, where);
  parser.count_turns(where, "this array",
                     static_cast<std::int64_t>(1 + array->elements.size() / kElementsPerTurn));
  const auto copy = std::make_shared<Array>(*array);
  for (SlotPointer& element : copy->elements) {
    if (!element) continue;
    parser.count_turns(where, "this array", 0);
    element = std::make_shared<Slot>(Slot{copy_of(parser, element->value, where)});
  }
  return copy;
}

SlotPointer parse_element(Parser& parser, SlotPointer slot, const Token& name, Missing missing) {
  while (has_subscripts(parser, slot)) {
    const std::shared_ptr<Array> array = std::get<std::shared_ptr<Array>>(slot->value);
    SlotPointer& element = parse_place(parser, *array, name);
    if (!element && missing == Missing::kMake) element = std::make_shared<Slot>();
    if (!element && missing == Missing::kFail)
      fail(name.location, "this element of {} has no value yet", quote(name.text));
    slot = element;
  }
  return slot;
}

bool undefine_element(Parser& parser, const SlotPointer& slot, const Token& name) {
  if (!has_subscripts(parser, slot))
    fail(name.location, "{} is not an array, or has too many subscripts", quote(name.text));
  const std::shared_ptr<Array> array = std::get<std::shared_ptr<Array>>(slot->value);
  SlotPointer& element = parse_place(parser, *array, name);
  if (parser.tokens().next_character() == '[') return undefine_element(parser, element, name);
  return std::exchange(element, nullptr) != nullptr;
}

bool parse_is_defined(Parser& parser) {
  if (parser.peek_raw().kind != Token::Kind::kWord) parser.fail_expecting("a name");
  const Token name = parser.take_raw();
  return parse_element(parser, parser.symbols().find(name.text), name, Missing::kReturnNull) != nullptr;
}

}  // namespace glint::pov
