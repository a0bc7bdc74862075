#include "read/pov/objects.h"

#include "base/number.h"
#include "read/pov/colors.h"
#include "read/pov/expressions.h"
#include "read/pov/lights.h"
#include "read/pov/shapes.h"
#include "read/pov/textures.h"
#include "read/pov/transforms.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

/// A loop that divides by its counter makes one such object, which POV-Ray never shows.
void drop_if_infinite(Parser& parser, Node& node, std::int64_t infinities_before) {
  if (parser.infinities_used() == infinities_before) return;
  parser.warn(node.location, "this object's place or size is not finite, so it is left out");
  node.shape = Group{};
  node.transform = {};
}

template <typename Parse>
Node finite_node(Parser& parser, std::string_view noun, Location where, const Parse& parse) {
  const std::int64_t infinities = parser.infinities_used();
  Node node{noun, where, parse()};
  drop_if_infinite(parser, node, infinities);
  return node;
}

void parse_modifiers(Parser& parser, Node& node) {
  std::optional<Texture> texture = node.texture ? std::optional(*node.texture) : std::nullopt;
  while (!parser.accept("}")) {
    const std::int64_t infinities = parser.infinities_used();
    if (accept_texture_part(parser, texture)) continue;
    if (const std::optional<Transform> transform = accept_transform(parser)) {
      node.transform = node.transform.then(*transform);
      if (texture) texture->pigment.transform = texture->pigment.transform.then(*transform);
      drop_if_infinite(parser, node, infinities);
    } else if (parser.accept("texture")) {
      const bool is_layer = texture.has_value();
      texture = parse_texture(parser);
      texture->covers_another = texture->covers_another || is_layer;
    } else if (parser.accept("interior")) {
      node.interior = parse_interior(parser, node.interior.value_or(Interior{}));
    } else if (starts_color_keyword(parser) || parser.symbols().is_color(parser.peek().text)) {
      parser.warn(parser.peek().location, "a colour outside a pigment is ignored, as in POV-Ray");
      parse_color(parser);
    } else if (!accept_open(parser, node.shape)) {
      parser.fail_expecting(parser.peek().is(",") ? "a modifier (is this a decimal comma?)"
                                                  : "a texture, a transformation or '}'");
    }
  }
  if (texture) node.texture = std::make_shared<const Texture>(std::move(*texture));
}

Node parse_members(Parser& parser, Location where) {
  Node node{.noun = "union", .location = where, .shape_count = 0};
  std::vector<Node> members;
  while (std::optional<Node> member = accept_object(parser)) {
    node.shape_count += member->shape_count;
    node.depth = std::max(node.depth, member->depth + 1);
    if (node.depth > limits::kNesting) {
      fail(where, "unions are nested past the limit of {}", limits::kNesting);
    }
    if (node.shape_count > limits::kPovShapes) {
      fail(where, "this union is past the limit of {} shapes", spelled(limits::kPovShapes));
    }
    if (member->shape_count > 0) members.push_back(std::move(*member));
  }
  node.shape = Group{std::make_shared<const std::vector<Node>>(std::move(members))};
  return node;
}

Node parse_wrapped(Parser& parser) {
  std::optional<Node> node = parser.accept_declared<Node>();
  if (!node) node = accept_object(parser);
  if (!node) parser.fail_expecting("an object");
  return std::move(*node);
}

template <typename ParseContent>
Node parse_block(Parser& parser, const ParseContent& parse_content) {
  const Location where = parser.take().location;
  const Parser::Nesting block = parser.open_block();
  Node node = parse_content(where);
  parse_modifiers(parser, node);
  return node;
}

}  // namespace

std::optional<Node> accept_object(Parser& parser) {
  const Token& token = parser.peek();
  if (token.is("union") || token.is("composite")) {
    return parse_block(parser, [&](Location where) { return parse_members(parser, where); });
  }
  if (token.is("object")) {
    return parse_block(parser, [&](Location /*where*/) { return parse_wrapped(parser); });
  }
  if (token.is("light_source")) {
    return parse_block(parser, [&](Location where) {
      std::optional<Node> declared = parser.accept_declared<Node>();
      return declared
                 ? std::move(*declared)
                 : finite_node(parser, "light_source", where, [&] { return parse_light(parser, where); });
    });
  }
  if (const ShapeSyntax* const syntax = find_shape(token)) {
    return parse_block(parser, [&](Location where) {
      return finite_node(parser, syntax->keyword, where, [&] { return syntax->parse(parser); });
    });
  }
  return parser.accept_declared<Node>();
}

}  // namespace glint::pov
