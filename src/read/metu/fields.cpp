#include "read/metu/fields.h"

#include "base/number.h"
#include "base/text.h"
#include "read/diagnostics.h"

namespace glint::metu {

std::string_view choice(const Element& element, std::string_view attribute,
                        std::initializer_list<std::string_view> choices) {
  const std::string_view text = element.attribute_text(attribute);
  std::string listed;
  for (const std::string_view option : choices) {
    if (text.empty() || equal_ignoring_case(text, option)) return option;
    listed += (listed.empty() ? "" : ", ") + quote(option);
  }
  fail(element.attribute(attribute).location, "the {} of a <{}> cannot be {}: it is one of {}", attribute,
       element.name, quote(text), listed);
}

std::string identifier(const Element& element, std::string_view attribute) {
  const std::string_view text = element.attribute_text(attribute);
  const std::optional<double> number =
      text.find('.') != std::string_view::npos ? parse_number(text) : std::nullopt;
  return number && *number == std::floor(*number) ? fmt::format("{:.0f}", *number) : std::string(text);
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
