#include "read/pov/items/modifiers.h"

#include "read/pov/items/finishes.h"
#include "read/pov/items/media.h"
#include "read/pov/items/objects.h"
#include "read/pov/items/shapes.h"
#include "read/pov/items/textures.h"
#include "read/pov/language/colors.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/transforms.h"

namespace glint::pov {
namespace {

template <typename Part>
void move_shared(Shared<Part>& shared, const Transform& transform) {
  Part part = *shared;
  move(part, transform);
  shared = share(std::move(part));
}

template <typename Part>
std::optional<Part> copy_of(const Shared<Part>& shared) {
  return shared ? std::optional(*shared) : std::nullopt;
}

template <typename Part>
Shared<Part> share_if_set(std::optional<Part> part) {
  return part ? share(std::move(*part)) : nullptr;
}

/// All but its main texture.
void move_shape(Node& node, const Transform& transform) {
  if (node.back_texture && !node.is_uv_mapped) move_shared(node.back_texture, transform);
  if (node.interior && !node.interior->media.empty()) move_shared(node.interior, transform);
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
  } else if (parser.accept("no_radiosity")) {
    hide(kGatherRays, parse_switch(parser));
  } else if (parser.accept("cutaway_textures")) {
    node.shows_cut_textures = true;
  } else if (parser.accept("global_lights")) {
    node.takes_global_lights = parse_switch(parser);
  } else if (parser.accept("hollow")) {
    node.is_hollow = parse_switch(parser);
  } else if (parser.accept("double_illuminate")) {
    node.is_two_sided = parse_switch(parser);
  } else if (parser.accept("sturm") || parser.accept("hierarchy") || parser.accept("split_union")) {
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
        parse_material(parser, {texture, copy_of(node.back_texture), copy_of(node.interior)});
    texture = material.texture;
    node.back_texture = share_if_set(material.back_texture);
    node.interior = share_if_set(material.interior);
  } else if (parser.accept("interior_texture")) {
    std::optional<Texture> back = copy_of(node.back_texture);
    cover(parser, back, parse_texture(parser));
    node.back_texture = share_if_set(std::move(back));
  } else if (parser.peek().is("photons") || parser.peek().is("radiosity")) {
    parser.skip_unsupported_block();  // Photons are left out, and an importance only changes POV-Ray's noise.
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
  if (node.texture && !node.is_uv_mapped) move_shared(node.texture, transform);
}

void parse_modifiers(Parser& parser, Node& node) {
  if (parser.accept("}")) return;
  std::optional<Texture> texture = copy_of(node.texture);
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
