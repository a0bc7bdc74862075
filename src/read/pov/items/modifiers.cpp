#include "read/pov/items/modifiers.h"

#include "read/pov/items/finishes.h"
#include "read/pov/items/objects.h"
#include "read/pov/items/shapes.h"
#include "read/pov/items/textures.h"
#include "read/pov/language/colors.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/transforms.h"

namespace glint::pov {
namespace {

void move_shape(Node& node, const Transform& transform) {
  node.transform = node.transform.then(transform);
  for (std::vector<Node>* others : {&node.clips, &node.bounds}) {
    for (Node& other : *others) move(other, transform);
  }
}

bool accept_flag(Parser& parser, Node& node) {
  const auto hide = [&](RayType ray_type, bool hides) {
    node.hidden_from = hides ? node.hidden_from | ray_type : node.hidden_from & ~ray_type;
  };
  if (parser.accept("inverse")) {
    node.is_inverted = !node.is_inverted;
  } else if (parser.accept("uv_mapping")) {
    node.is_uv_mapped = true;
  } else if (parser.accept("no_shadow")) {
    hide(kShadowRays, true);
  } else if (parser.accept("no_image")) {
    hide(kCameraRays, parse_switch(parser));
  } else if (parser.accept("no_reflection")) {
    hide(kReflectedRays, parse_switch(parser));
  } else if (parser.accept("hollow")) {
    node.is_hollow = parse_switch(parser);
  } else if (parser.accept("double_illuminate")) {
    node.is_two_sided = parse_switch(parser);
  } else if (parser.accept("sturm") || parser.accept("hierarchy") || parser.accept("split_union") ||
             parser.accept("no_radiosity")) {
    parse_switch(parser);  // These tune how POV-Ray works, and not what it draws.
  } else {
    return accept_open(parser, node.shape);
  }
  return true;
}

/// Each of the two may just name the other.
bool accept_limits(Parser& parser, Node& node) {
  const bool clips = parser.peek().is("clipped_by");
  if (!clips && !parser.peek().is("bounded_by")) return false;
  const Location where = parser.take().location;
  std::vector<Node>& list = clips ? node.clips : node.bounds;
  const Parser::Nesting block = parser.open_block();
  if (parser.accept(clips ? "bounded_by" : "clipped_by")) list = clips ? node.bounds : node.clips;
  const std::size_t first = list.size();
  while (std::optional<Node> limit = accept_object(parser)) {
    count_member(node, *limit, where);
    list.push_back(std::move(*limit));
  }
  while (const std::optional<Transform> transform = accept_transform(parser)) {
    for (Node& limit : std::span(list).subspan(first)) move(limit, *transform);
  }
  parser.expect("}");
  return true;
}

bool accept_appearance(Parser& parser, Node& node, std::optional<Texture>& texture) {
  if (accept_texture_part(parser, texture)) return true;
  if (parser.accept("texture")) {
    cover(parser, texture, parse_texture(parser));
  } else if (parser.accept("interior")) {
    node.interior = share(parse_interior(parser, node.interior ? *node.interior : Interior{}));
  } else if (parser.accept("material")) {
    const MaterialSpec material =
        parse_material(parser, {texture, node.interior ? std::optional(*node.interior) : std::nullopt});
    texture = material.texture;
    node.interior = material.interior ? share(*material.interior) : nullptr;
    if (material.unsupported) node.unsupported = material.unsupported;
  } else if (parser.peek().is("photons") || parser.peek().is("radiosity")) {
    parser.skip_unsupported_block();  // Only global_settings can turn these on.
  } else {
    return false;
  }
  return true;
}

}  // namespace

void drop_if_infinite(Parser& parser, Node& node, std::int64_t infinities_before) {
  if (parser.infinities_used() == infinities_before) return;
  parser.warn(node.location, "this object's place or size is not finite, so it is left out");
  node.shape = Group{};
  node.transform = {};
}

void move(Node& node, const Transform& transform) {
  move_shape(node, transform);
  if (!node.texture || node.is_uv_mapped) return;
  Texture texture = *node.texture;
  move(texture, transform);
  node.texture = share(std::move(texture));
}

void parse_modifiers(Parser& parser, Node& node) {
  if (parser.accept("}")) return;
  std::optional<Texture> texture = node.texture ? std::optional(*node.texture) : std::nullopt;
  while (!parser.accept("}")) {
    const std::int64_t infinities = parser.infinities_used();
    if (const std::optional<Transform> transform = accept_transform(parser)) {
      move_shape(node, *transform);
      if (texture && !node.is_uv_mapped) move(*texture, *transform);
      drop_if_infinite(parser, node, infinities);
    } else if (accept_appearance(parser, node, texture) || accept_flag(parser, node) ||
               accept_limits(parser, node)) {
      continue;
    } else if (starts_color_keyword(parser) || is_color(parser.peek_value())) {
      parser.warn(parser.peek().location, "a colour outside a pigment is ignored, as in POV-Ray");
      parse_color(parser);
    } else if (parser.is_unsupported_next()) {
      node.unsupported = parser.skip_unsupported_rest();
    } else {
      parser.fail_expecting(parser.peek().is(",") ? "a modifier (is this a decimal comma?)"
                                                  : "a texture, a transformation or '}'");
    }
  }
  node.texture = texture ? share(std::move(*texture)) : nullptr;
}

}  // namespace glint::pov
