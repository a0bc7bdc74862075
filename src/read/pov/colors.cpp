#include "read/pov/colors.h"

#include <algorithm>

#include "read/pov/expressions.h"

namespace glint::pov {
namespace {

constexpr std::array<std::string_view, Numbers::kColorSize> kPartNames{"red", "green", "blue", "filter",
                                                                       "transmit"};
constexpr std::array<std::string_view, 6> kOpeners{"color", "colour", "rgb", "rgbf", "rgbt", "rgbft"};

/// A float fills the first `size` parts. A longer vector keeps its extra ones.
Numbers parse_parts(Parser& parser, std::size_t size) {
  const Location where = parser.peek().location;
  Numbers value = usable(parser, parse_expression(parser), where);
  if (value.size == 1) std::fill_n(value.parts.begin(), size, value[0]);
  value.size = Numbers::kColorSize;
  return value;
}

Numbers parse_base(Parser& parser) {
  if (parser.accept("rgb")) return parse_parts(parser, 3);
  if (parser.accept("rgbf")) return parse_parts(parser, 4);
  if (parser.accept("rgbt")) {
    const auto [red, green, blue, transmit, unused] = parse_parts(parser, 4).parts;
    return {{red, green, blue, 0, transmit}, Numbers::kColorSize};
  }
  if (parser.accept("rgbft") || starts_expression(parser)) return parse_parts(parser, Numbers::kColorSize);
  if (!starts_color_keyword(parser)) parser.fail_expecting("a colour");
  return {.size = Numbers::kColorSize};
}

}  // namespace

bool starts_color_keyword(Parser& parser) {
  const auto comes_next = [&](std::string_view word) { return parser.peek().is(word); };
  return std::any_of(kOpeners.begin(), kOpeners.end(), comes_next) ||
         std::any_of(kPartNames.begin(), kPartNames.end(), comes_next);
}

bool starts_color(Parser& parser) { return starts_color_keyword(parser) || starts_expression(parser); }

Numbers parse_color(Parser& parser) {
  while (parser.accept("color") || parser.accept("colour")) {
  }
  Numbers color = parse_base(parser);
  for (;;) {
    const Token& next = parser.peek_continuation();
    if (next.is("alpha")) {
      parser.warn(parser.take().location, "'alpha' is the old name of 'filter'");
      color.parts[3] = parse_float(parser);
      continue;
    }
    const auto* const part = std::find_if(kPartNames.begin(), kPartNames.end(),
                                          [&](std::string_view name) { return next.is(name); });
    if (part == kPartNames.end()) return color;
    parser.take();
    color.parts[part - kPartNames.begin()] = parse_float(parser);
  }
}

}  // namespace glint::pov
