#include "read/pov/textures.h"

#include "read/pov/colors.h"
#include "read/pov/expressions.h"
#include "read/pov/finishes.h"
#include "read/pov/transforms.h"

namespace glint::pov {
namespace {

/// Each level doubles the materials that a checker lowers to.
constexpr int kDeepestChecker = 8;

Rgbft parse_rgbft(Parser& parser) {
  const Numbers color = parse_color(parser);
  return {color.xyz(), color[3], color[4]};
}

void parse_checker(Parser& parser, Pigment& pigment, Location where) {
  std::array<Pigment, 2> cubes{Pigment{.color = {{0, 0, 1}}}, Pigment{.color = {{0, 1, 0}}}};
  for (Pigment& cube : cubes) {
    if (parser.accept("pigment")) {
      cube = parse_pigment(parser, parser.settings().default_texture.pigment);
    } else if (starts_color(parser)) {
      cube.color = parse_rgbft(parser);
    }
    parser.accept(",");
  }
  pigment.depth = 1 + std::max(cubes[0].depth, cubes[1].depth);
  if (pigment.depth > kDeepestChecker) {
    fail(where, "checkers are nested past the limit of {}", kDeepestChecker);
  }
  pigment.lack = cubes[0].lack ? cubes[0].lack : cubes[1].lack;
  pigment.checker = std::make_shared<const std::array<Pigment, 2>>(std::move(cubes));
}

bool accept_pattern(Parser& parser, Pigment& pigment) {
  const Location where = parser.peek().location;
  if (parser.accept("checker")) {
    parse_checker(parser, pigment, where);
  } else if (starts_color(parser)) {
    pigment = {.color = parse_rgbft(parser)};
  } else {
    return false;
  }
  return true;
}

/// Words that start a pattern, and that Glint knows only in other places.
std::string_view lacking_pattern(const Token& token) {
  if (token.is("object")) return "'object' pattern";
  if (token.is("function")) return "'function' pattern";
  return {};
}

/// Before version 3, a pigment's and a finish's items could stand directly in the texture.
bool accept_old_texture_item(Parser& parser, Texture& texture) {
  if (parser.version().of_syntax() >= 300) return false;
  if (parser.peek().kind == Token::Kind::kNumber) {
    texture.lack = parser.skip_lacking_rest("'crand', which a bare number stands for,");
    return true;
  }
  return accept_finish_item(parser, texture.finish) || accept_pattern(parser, texture.pigment);
}

}  // namespace

Pigment parse_pigment(Parser& parser, Pigment pigment) {
  const Parser::Nesting block = parser.open_block();
  if (std::optional<Pigment> declared = parser.accept_declared<Pigment>()) pigment = std::move(*declared);
  accept_pattern(parser, pigment);
  while (const std::optional<Transform> transform = accept_transform(parser)) {
    pigment.transform = pigment.transform.then(*transform);
  }
  if (const std::string_view feature = lacking_pattern(parser.peek());
      !feature.empty() || parser.is_lack_next())
    pigment.lack = parser.skip_lacking_rest(feature);
  if (!parser.accept("}")) parser.fail_expecting("a colour, 'checker', a transformation or '}'");
  return pigment;
}

bool accept_texture_part(Parser& parser, std::optional<Texture>& texture) {
  if (!parser.peek().is("pigment") && !parser.peek().is("finish") && !parser.peek().is("normal"))
    return false;
  if (!texture) texture = parser.settings().default_texture;
  if (parser.peek().is("normal")) {
    texture->lack = parser.skip_lacking_block();
  } else if (parser.take().is("pigment")) {
    texture->pigment = parse_pigment(parser, texture->pigment);
  } else {
    texture->finish = parse_finish(parser, texture->finish);
  }
  return true;
}

Texture parse_texture(Parser& parser) {
  const Parser::Nesting block = parser.open_block();
  std::optional<Texture> texture =
      parser.accept_declared<Texture>().value_or(parser.settings().default_texture);
  while (!parser.accept("}")) {
    if (accept_texture_part(parser, texture)) continue;
    if (const std::optional<Transform> transform = accept_transform(parser)) {
      move(*texture, *transform);
    } else if (std::optional<Pigment> pigment = parser.accept_declared<Pigment>()) {
      texture->pigment = std::move(*pigment);
    } else if (const std::optional<Finish> finish = parser.accept_declared<Finish>()) {
      texture->finish = *finish;
    } else if (!accept_old_texture_item(parser, *texture)) {
      const std::string_view feature =
          parser.peek().is("checker") ? "'checker' of textures" : lacking_pattern(parser.peek());
      if (feature.empty() && !parser.is_lack_next())
        parser.fail_expecting("'pigment', 'finish', a transformation or '}'");
      texture->lack = parser.skip_lacking_rest(feature);
    }
  }
  return *texture;
}

void cover(std::optional<Texture>& texture, Texture layer) {
  layer.covers_another = layer.covers_another || texture.has_value();
  texture = std::move(layer);
}

void move(Texture& texture, const Transform& transform) {
  texture.pigment.transform = texture.pigment.transform.then(transform);
}

Texture parse_layers(Parser& parser) {
  std::optional<Texture> texture = parse_texture(parser);
  while (parser.peek_continuation().is("texture") && parser.accept("texture"))
    cover(texture, parse_texture(parser));
  return texture.value_or(Texture{});
}

Substance parse_substance(Parser& parser, Substance substance) {
  const Parser::Nesting block = parser.open_block();
  substance = parser.accept_declared<Substance>().value_or(substance);
  while (!parser.accept("}")) {
    if (parser.accept("texture")) {
      cover(substance.texture, parse_texture(parser));
    } else if (parser.accept("interior")) {
      substance.interior = parse_interior(parser, substance.interior.value_or(Interior{}));
    } else if (const std::optional<Transform> transform = accept_transform(parser)) {
      if (substance.texture) move(*substance.texture, *transform);
    } else if (parser.peek().is("interior_texture")) {
      substance.lack = parser.skip_lacking_block();
    } else {
      parser.fail_expecting("'texture', 'interior', a transformation or '}'");
    }
  }
  return substance;
}

}  // namespace glint::pov
