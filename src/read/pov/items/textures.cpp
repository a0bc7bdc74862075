#include "read/pov/items/textures.h"

#include "base/text.h"
#include "read/pov/items/finishes.h"
#include "read/pov/items/media.h"
#include "read/pov/items/patterns.h"
#include "read/pov/language/colors.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/transforms.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

/// Before version 3, the items of a pigment, a normal and a finish could stand directly in the texture.
bool accept_old_texture_item(Parser& parser, Texture& texture) {
  if (parser.version().of_syntax() >= 300) return false;
  if (parser.peek().kind == Token::Kind::kNumber) {
    texture.finish.crand = parse_float(parser);
    return true;
  }
  if (!is_listed(parser.peek().text, "bump_map bump_size bumps dents frequency phase ripples waves wrinkles"))
    return accept_finish_item(parser, texture.finish) ||
           accept_pattern_item(parser, texture.pigment, Use::kPigment);
  Normal normal = texture.normal ? *texture.normal : Normal{};
  const bool is_item = accept_pattern_item(parser, normal, Use::kNormal);
  texture.normal = share(std::move(normal));
  return is_item;
}

void change_pigment(Parser& parser, Pigment& pigment) {
  const Parser::Nesting block = parser.open_block();
  parser.accept_declared(pigment);
  parse_pattern(parser, pigment, Use::kPigment);
  if (!parser.accept("}")) parser.fail_expecting("a colour, a pattern, a modifier or '}'");
}

bool starts_texture_part(Parser& parser) {
  return parser.peek().is("pigment") || parser.peek().is("finish") || parser.peek().is("normal");
}

void parse_texture_part(Parser& parser, Texture& texture) {
  const Token keyword = parser.take();
  if (texture.is_mapped)
    fail(keyword.location, "a texture that has a texture_map cannot take a {}", keyword.text);
  if (keyword.is("normal")) {
    texture.normal = parse_normal(parser, texture.normal);
  } else if (keyword.is("pigment")) {
    change_pigment(parser, texture.pigment);
  } else {
    texture.finish = parse_finish(parser, texture.finish);
  }
}

bool accept_texture_item(Parser& parser, Texture& texture) {
  if (starts_texture_part(parser)) {
    parse_texture_part(parser, texture);
  } else if (const std::optional<Transform> transform = accept_transform(parser)) {
    move(texture, *transform);
  } else if (Shared<Normal> normal = parser.accept_shared<Normal>()) {
    texture.normal = std::move(normal);
  } else {
    return parser.accept_declared(texture.pigment) || parser.accept_declared(texture.finish) ||
           accept_old_texture_item(parser, texture);
  }
  return true;
}

/// What follows a texture's declared name, or stands in place of one. Returns whether there was anything.
bool parse_texture_items(Parser& parser, Texture& texture, bool is_declared) {
  bool has_items = false;
  while (!parser.peek().is("}") && accept_texture_item(parser, texture)) has_items = true;
  if (parser.peek().is("}") || parser.peek().is("]")) return has_items;
  if (!is_declared && !has_items) {
    texture = {.is_mapped = true};
    parse_pattern(parser, texture.pigment, Use::kTexture);
  } else if (parser.is_unsupported_next()) {
    texture.unsupported = parser.skip_unsupported_rest();
  }
  return true;
}

Pigment with_transmit_for_filter(Pigment pigment) {
  pigment.color.transmit += std::exchange(pigment.color.filter, 0);
  if (!pigment.spec) return pigment;
  PatternSpec spec = *pigment.spec;
  spec.transmits_for_filter = true;
  pigment.spec = share(std::move(spec));
  return pigment;
}

/// What lies under an opaque layer is dropped.
Texture stacked(const Texture& top, const Texture* bottom, bool converts) {
  Texture texture = top;
  if (!top.under && bottom == nullptr) return texture;
  if (converts) texture.pigment = with_transmit_for_filter(top.pigment);
  texture.under = nullptr;
  if (!top.is_mapped && may_be_clear(top.pigment))
    texture.under = share(top.under ? stacked(*top.under, bottom, converts) : *bottom);
  return texture;
}

}  // namespace

Pigment parse_pigment(Parser& parser, Pigment pigment) {
  change_pigment(parser, pigment);
  return pigment;
}

Shared<Normal> parse_normal_content(Parser& parser, const Shared<Normal>& before) {
  Normal normal = before ? *before : Normal{};
  parser.accept_declared(normal);
  parse_pattern(parser, normal, Use::kNormal);
  return share(std::move(normal));
}

Shared<Normal> parse_normal(Parser& parser, const Shared<Normal>& before) {
  const Parser::Nesting block = parser.open_block();
  Shared<Normal> normal = parse_normal_content(parser, before);
  if (!parser.accept("}")) parser.fail_expecting("a pattern, a modifier or '}'");
  return normal;
}

bool accept_texture_part(Parser& parser, std::optional<Texture>& texture) {
  if (!starts_texture_part(parser)) return false;
  if (!texture) texture = parser.settings().default_texture;
  parse_texture_part(parser, *texture);
  return true;
}

Shared<Texture> parse_texture_content(Parser& parser) {
  Shared<Texture> declared = parser.accept_shared<Texture>();
  Texture texture = declared ? *declared : parser.settings().default_texture;
  const bool has_changed = parse_texture_items(parser, texture, declared != nullptr);
  return declared && !has_changed ? declared : share(std::move(texture));
}

Texture parse_texture(Parser& parser) {
  const Parser::Nesting block = parser.open_block();
  const Shared<Texture> declared = parser.accept_shared<Texture>();
  Texture texture = declared ? *declared : parser.settings().default_texture;
  parse_texture_items(parser, texture, declared != nullptr);
  if (!parser.accept("}")) parser.fail_expecting("'pigment', 'normal', 'finish', a transformation or '}'");
  return texture;
}

void cover(Parser& parser, std::optional<Texture>& texture, const Texture& layer) {
  if (!texture && !layer.under) {
    texture = layer;
    return;
  }
  texture = stacked(layer, texture ? &*texture : nullptr, parser.version().of_syntax() <= 310);
  int layers = 0;
  for (const Texture* each = &*texture; each != nullptr; each = each->under.get()) ++layers;
  if (layers > limits::kLayers)
    fail_unsupported(parser.peek_raw().location, "this texture is past the limit of {} layers",
                     limits::kLayers);
}

void move(Texture& texture, const Transform& transform) {
  texture.pigment.transform = texture.pigment.transform.then(transform);
  if (texture.normal) {
    Normal normal = *texture.normal;
    normal.transform = normal.transform.then(transform);
    texture.normal = share(std::move(normal));
  }
  if (texture.under) {
    Texture under = *texture.under;
    move(under, transform);
    texture.under = share(std::move(under));
  }
}

Texture parse_layers(Parser& parser) {
  std::optional<Texture> texture = parse_texture(parser);
  while (parser.peek_continuation().is("texture") && parser.accept("texture"))
    cover(parser, texture, parse_texture(parser));
  return texture.value_or(Texture{});
}

MaterialSpec parse_material(Parser& parser, MaterialSpec material) {
  const Parser::Nesting block = parser.open_block();
  parser.accept_declared(material);
  while (!parser.accept("}")) {
    if (parser.accept("texture")) {
      cover(parser, material.texture, parse_texture(parser));
    } else if (parser.accept("interior")) {
      material.interior = parse_interior(parser, material.interior.value_or(Interior{}));
    } else if (const std::optional<Transform> transform = accept_transform(parser)) {
      if (material.texture) move(*material.texture, *transform);
      if (material.back_texture) move(*material.back_texture, *transform);
      if (material.interior) move(*material.interior, *transform);
    } else if (parser.accept("interior_texture")) {
      cover(parser, material.back_texture, parse_texture(parser));
    } else {
      parser.fail_expecting("'texture', 'interior', a transformation or '}'");
    }
  }
  return material;
}

}  // namespace glint::pov
