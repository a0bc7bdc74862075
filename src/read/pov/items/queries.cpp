// What a scene may ask about its own objects and pigments.
#include "read/pov/items/textures.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/item_parsers.h"
#include "read/pov/lowering/workbench.h"
#include "read/pov/pattern_spec.h"

namespace glint::pov {
namespace {

Numbers extent_corner(Parser& parser, const Node& node, const Token& keyword) {
  parser.count_turns(keyword.location, "this object", node.shape_count);
  const Bounds bounds = bounds_of(node, parser.context(), keyword.location);
  // What POV-Ray gives for a shape that has no end.
  constexpr double kEndless = 1e10;
  return Numbers::vector(
      min(max(widen(keyword.is("min_extent") ? bounds.lower : bounds.upper), all_axes(-kEndless)),
          all_axes(kEndless)));
}

/// A miss gives zero, for the normal too.
Numbers parse_trace(Parser& parser, const Shared<Node>& node, Location where) {
  const Vec3d origin = within_limits(parse_next_vector(parser), where);
  const Vec3d direction = parse_next_vector(parser);
  const std::optional<Prober::Hit> hit =
      has_direction(direction) ? Workbench::of(parser).trace(node, origin, unit(direction), where)
                               : std::nullopt;
  parser.accept(",");
  if (const SlotPointer normal = parser.peek_slot(); normal && as<Numbers>(&normal->value) != nullptr) {
    parser.take();
    parser.symbols().assign(*normal, Numbers::vector(hit ? hit->normal : Vec3d{}));
  }
  return Numbers::vector(hit ? hit->point : Vec3d{});
}

}  // namespace

bool is_object_query(const Token& token) {
  return token.is("min_extent") || token.is("max_extent") || token.is("inside") || token.is("trace");
}

Numbers parse_object_query(Parser& parser) {
  const Token keyword = parser.take();
  const Parser::Nesting nesting(parser, keyword.location);
  parser.expect("(");
  const Shared<Node> node = parser.accept_shared<Node>();
  if (!node) parser.fail_expecting("a declared object");
  Numbers answer;
  if (keyword.is("inside")) {
    answer = Numbers::scalar(
        Workbench::of(parser).is_inside(node, parse_next_vector(parser), keyword.location) ? 1 : 0);
  } else {
    answer = keyword.is("trace") ? parse_trace(parser, node, keyword.location)
                                 : extent_corner(parser, *node, keyword);
  }
  parser.expect(")");
  return answer;
}

Shared<Pigment> parse_function_pigment(Parser& parser, bool is_pattern) {
  Pigment pigment = parse_pigment(parser, {});
  if (!is_pattern || !pigment.spec) return share(std::move(pigment));
  PatternSpec spec = *pigment.spec;
  BlendMap same;
  // A few patterns go past 1.
  for (const float value : {0.0F, 1.0F, 1024.0F})
    same.stops.push_back({value, Rgbft{all_axes<double>(value)}});
  spec.map = share(std::move(same));
  pigment.spec = share(std::move(spec));
  return share(std::move(pigment));
}

std::vector<float> sample_function(Parser& parser, const CompiledFunction& function,
                                   std::span<const Vec3f> points, Location where) {
  return Workbench::of(parser).sample(function, points, where);
}

}  // namespace glint::pov
