// `min_extent` and `max_extent`.
#include "read/pov/language/item_parsers.h"
#include "read/pov/lowering/flatten.h"

namespace glint::pov {

Vec3d parse_extent(Parser& parser) {
  const Token keyword = parser.take();
  const Parser::Nesting nesting(parser, keyword.location);
  parser.expect("(");
  const std::optional<Node> node = parser.accept_declared<Node>();
  if (!node) parser.fail_expecting("a declared object");
  parser.expect(")");
  parser.count_turns(keyword.location, "this object", node->shape_count);
  const Bounds bounds = bounds_of(*node, parser.context(), keyword.location);
  // What POV-Ray gives for a shape that has no end.
  constexpr double kEndless = 1e10;
  return min(max(widen(keyword.is("min_extent") ? bounds.lower : bounds.upper), all_axes(-kEndless)),
             all_axes(kEndless));
}

}  // namespace glint::pov
