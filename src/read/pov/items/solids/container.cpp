#include "read/pov/items/solids/container.h"

#include "read/pov/language/expressions.h"

namespace glint::pov {

bool accept_container(Parser& parser, Container& container) {
  if (!parser.accept("contained_by")) return false;
  const Parser::Nesting outer = parser.open_block();
  const Location where = parser.peek().location;
  container.is_round = parser.accept("sphere");
  if (!container.is_round && !parser.accept("box")) parser.fail_expecting("'box' or 'sphere'");
  const Parser::Nesting inner = parser.open_block();
  const Vec3d first = parse_vector(parser);
  const Vec3d second =
      container.is_round ? all_axes(std::abs(parse_next_float(parser))) : parse_next_vector(parser);
  container.box = {narrow(within_limits(container.is_round ? first - second : min(first, second), where)),
                   narrow(within_limits(container.is_round ? first + second : max(first, second), where))};
  parser.expect("}");
  parser.expect("}");
  return true;
}

}  // namespace glint::pov
