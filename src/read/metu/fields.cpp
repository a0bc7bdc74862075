#include "read/metu/fields.h"

#include <algorithm>

#include "base/number.h"
#include "base/text.h"
#include "read/diagnostics.h"

namespace glint::metu {
namespace {

std::string_view choose(const Word& word, std::string_view field, const Element& owner,
                        std::initializer_list<std::string_view> choices) {
  std::string listed;
  for (const std::string_view option : choices) {
    if (word.text.empty() || equal_ignoring_case(word.text, option)) return option;
    listed += (listed.empty() ? "" : ", ") + quote(option);
  }
  fail(word.location, "the {} of a <{}> cannot be {}: it is one of {}", field, owner.name, quote(word.text),
       listed);
}

}  // namespace

std::string_view choice(const Element& element, std::string_view attribute,
                        std::initializer_list<std::string_view> choices) {
  const Attribute* const found = element.find_attribute(attribute);
  return found == nullptr ? *choices.begin() : choose(found->word(), attribute, element, choices);
}

std::string_view child_choice(const Element& element, std::string_view child,
                              std::initializer_list<std::string_view> choices) {
  const Element* const found = element.find(child);
  return found == nullptr ? *choices.begin() : choose(found->phrase(), child, element, choices);
}

bool is_true(const Word& word) {
  const std::string text = lower_case(word.text);
  if (!text.empty() && !is_listed(text, "true false 1 0"))
    fail(word.location, "{} is neither 'true' nor 'false'", quote(word.text));
  return text == "true" || text == "1";
}

bool has_flag(const Element& element, std::string_view attribute) {
  const Attribute* const found = element.find_attribute(attribute);
  return found != nullptr && is_true(found->word());
}

float number_or(const Element& element, std::string_view child, float otherwise) {
  const Element* const field = element.find_filled(child);
  return field == nullptr ? otherwise : static_cast<float>(field->number());
}

std::string identifier(const Element& element, std::string_view attribute) {
  const std::string_view text = element.attribute_text(attribute);
  const std::optional<double> number =
      text.find('.') != std::string_view::npos ? parse_number(text) : std::nullopt;
  return number && *number == std::floor(*number) ? fmt::format("{:.0f}", *number) : std::string(text);
}

const Element* find_nonzero(const Element& element, std::string_view child) {
  const Element* const field = element.find(child);
  if (field == nullptr) return nullptr;
  const auto is_zero = [](std::string_view word) { return parse_number(word) == 0.0; };
  return std::ranges::all_of(split_words(field->text), is_zero) ? nullptr : field;
}

double not_negative(const Element& field) {
  const double value = field.number();
  if (value < 0) fail(field.word().location, "<{}> cannot be negative", field.name);
  return value;
}

double above_zero(const Element& field) {
  const Word word = field.word();
  const double value = word.number();
  if (!(static_cast<float>(value) > 0)) fail(word.location, "<{}> must be above zero", field.name);
  return value;
}

Vec3d direction(const Element& field) {
  const Vec3d value = field.vector();
  if (!has_direction(value)) fail(field.location, "<{}> is zero, so it has no direction", field.name);
  return value;
}

Color light_color(const Element& field) {
  for (const Word& word : field.words(3)) {
    if (word.number() < 0) fail(word.location, "<{}> is negative, and a light cannot be", field.name);
  }
  return narrow(field.vector());
}

}  // namespace glint::metu
