#include "read/pov/language/colors.h"

#include <algorithm>

#include "base/srgb.h"
#include "read/pov/language/expressions.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

constexpr std::array<std::string_view, Numbers::kColorSize> kPartNames{"red", "green", "blue", "filter",
                                                                       "transmit"};
constexpr auto kOpeners = std::to_array<std::string_view>(
    {"color", "colour", "rgb", "rgbf", "rgbt", "rgbft", "srgb", "srgbf", "srgbt", "srgbft"});

bool is_opener(const Token& token) {
  return token.kind == Token::Kind::kWord && std::ranges::find(kOpeners, token.text) != kOpeners.end();
}

const std::string_view* part_named(const Token& token) {
  return token.kind == Token::Kind::kWord ? std::ranges::find(kPartNames, token.text) : kPartNames.end();
}

/// A float fills the first `size` parts. A longer vector keeps its extra ones.
Numbers parse_parts(Parser& parser, std::size_t size) {
  const Location where = parser.peek().location;
  Numbers value = usable(parser, parse_expression(parser), where);
  if (value.size == 1) std::fill_n(value.parts.begin(), size, value[0]);
  value.size = Numbers::kColorSize;
  return value;
}

/// Into the scene's own gamma.
double from_srgb(double level, Parser& parser) {
  const std::optional<float> gamma = parser.working_gamma();
  if (!gamma) return level;
  const double linear = srgb_to_linear(level);
  return std::clamp(linear > 0 ? std::pow(linear, 1.0 / *gamma) : linear, -limits::kNumber, limits::kNumber);
}

Numbers parse_base(Parser& parser) {
  if (!is_opener(parser.peek())) {
    if (starts_expression(parser)) return parse_parts(parser, Numbers::kColorSize);
    if (!starts_color_keyword(parser)) parser.fail_expecting("a colour");
    return {.size = Numbers::kColorSize};
  }
  const std::string_view opener = parser.take().text;
  const bool is_encoded = opener.starts_with('s');
  Numbers color = parse_parts(parser, opener.size() - (is_encoded ? 1 : 0));
  if (opener.ends_with("bt")) color.parts[4] = std::exchange(color.parts[3], 0);
  for (std::size_t i = 0; is_encoded && i < 3; ++i) color.parts[i] = from_srgb(color.parts[i], parser);
  return color;
}

}  // namespace

bool starts_color_keyword(Parser& parser) {
  return is_opener(parser.peek()) || part_named(parser.peek()) != kPartNames.end();
}

bool is_color(const Value* value) {
  return as<Numbers>(value) != nullptr && as<Numbers>(value)->size == Numbers::kColorSize;
}

bool starts_color(Parser& parser) { return starts_color_keyword(parser) || starts_expression(parser); }

Numbers parse_color(Parser& parser) {
  while (parser.accept("color") || parser.accept("colour")) {
  }
  return with_color_parts(parser, parse_base(parser));
}

bool starts_color_part(Parser& parser) { return part_named(parser.peek_continuation()) != kPartNames.end(); }

Numbers with_color_parts(Parser& parser, Numbers color) {
  if (color.size == 1) color.parts.fill(color[0]);
  color.size = Numbers::kColorSize;
  for (;;) {
    const Token& next = parser.peek_continuation();
    if (next.is("alpha")) {
      parser.warn(parser.take().location, "'alpha' is the old name of 'filter'");
      color.parts[3] = parse_float(parser);
      continue;
    }
    const auto* const part = part_named(next);
    if (part == kPartNames.end()) return color;
    parser.take();
    color.parts[part - kPartNames.begin()] = parse_float(parser);
  }
}

Rgbft parse_rgbft(Parser& parser) {
  const Numbers color = parse_color(parser);
  return {color.xyz(), color[3], color[4]};
}

}  // namespace glint::pov
