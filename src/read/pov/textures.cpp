#include "read/pov/textures.h"

#include "read/pov/colors.h"
#include "read/pov/expressions.h"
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
      cube = parse_pigment(parser);
    } else if (starts_color(parser)) {
      cube.color = parse_rgbft(parser);
    }
    parser.accept(",");
  }
  pigment.depth = 1 + std::max(cubes[0].depth, cubes[1].depth);
  if (pigment.depth > kDeepestChecker) {
    fail(where, "checkers are nested past the limit of {}", kDeepestChecker);
  }
  pigment.checker = std::make_shared<const std::array<Pigment, 2>>(std::move(cubes));
}

/// A lone number may not be followed by a comma and another: that is a decimal comma.
double parse_amount(Parser& parser) {
  const double value = parse_float(parser);
  if (parser.peek().is(",")) {
    fail(parser.peek().location, "expected one number here: is this a decimal comma?");
  }
  return value;
}

double parse_ior(Parser& parser) {
  const Location where = parser.peek().location;
  const double ior = parse_amount(parser);
  if (ior < 0) fail(where, "an ior cannot be negative");
  return ior == 0 ? 1 : ior;
}

Vec3d parse_reflection(Parser& parser) {
  if (!parser.peek().is("{")) return parse_color(parser).xyz();
  const Parser::Nesting block = parser.open_block();
  const Vec3d reflection = parse_color(parser).xyz();
  if (!parser.peek().is("}") &&
      (parser.peek().is(",") || parser.peek().is("metallic") || starts_color(parser))) {
    fail(parser.peek().location, "POV-Ray's variable or metallic 'reflection' is not supported");
  }
  parser.expect("}");
  return reflection;
}

/// A second number is how much light comes through from behind.
double parse_diffuse(Parser& parser) {
  const double front = parse_float(parser);
  const Location where = parser.peek().location;
  parser.accept(",");
  if (starts_expression(parser) && parse_float(parser) != 0) {
    fail(where, "POV-Ray's two-sided 'diffuse' is not supported; or is this a decimal comma?");
  }
  return front;
}

bool accept_finish_item(Parser& parser, Finish& finish) {
  struct Amount {
    std::string_view name;
    double Finish::*member;
  };
  constexpr auto kAmounts = std::to_array<Amount>({{"phong", &Finish::phong},
                                                   {"phong_size", &Finish::phong_size},
                                                   {"specular", &Finish::specular},

                                                   {"refraction", &Finish::refraction}});
  for (const auto& [name, member] : kAmounts) {
    if (!parser.accept(name)) continue;
    finish.*member = parse_amount(parser);
    return true;
  }
  const Location where = parser.peek().location;
  if (parser.accept("diffuse")) {
    finish.diffuse = parse_diffuse(parser);
  } else if (parser.accept("roughness")) {
    finish.roughness = parse_amount(parser);
    if (finish.roughness == 0)
      parser.warn(where, "a roughness of 0 spreads the highlight over the whole surface");
  } else if (parser.accept("ambient")) {
    finish.ambient = parse_color(parser).xyz();
    finish.states_ambient = true;
  } else if (parser.accept("reflection")) {
    finish.reflection = parse_reflection(parser);
  } else if (parser.accept("metallic")) {
    finish.metallic = starts_expression(parser) ? parse_amount(parser) : 1;
  } else if (parser.accept("ior")) {
    finish.ior = parse_ior(parser);
  } else {
    return false;
  }
  return true;
}

bool accept_pattern(Parser& parser, Pigment& pigment) {
  const Location where = parser.peek().location;
  if (parser.peek().is("object")) parser.fail_unsupported("'object' pattern");
  if (parser.accept("checker")) {
    parse_checker(parser, pigment, where);
  } else if (starts_color(parser)) {
    pigment = {.color = parse_rgbft(parser)};
  } else {
    return false;
  }
  return true;
}

/// Before version 3, a pigment's and a finish's items could stand directly in the texture.
bool accept_old_texture_item(Parser& parser, Texture& texture) {
  if (parser.version().of_syntax() >= 300) return false;
  if (parser.peek().kind == Token::Kind::kNumber)
    parser.fail_unsupported("'crand', which a bare number stands for,");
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
  if (!parser.accept("}")) parser.fail_expecting("a colour, 'checker', a transformation or '}'");
  return pigment;
}

Finish parse_finish(Parser& parser, Finish finish) {
  const Parser::Nesting block = parser.open_block();
  finish = parser.accept_declared<Finish>().value_or(finish);
  while (!parser.accept("}")) {
    if (accept_finish_item(parser, finish)) continue;
    parser.fail_expecting(parser.peek().is(",") ? "a finish item (is this a decimal comma?)"
                                                : "a finish item or '}'");
  }
  return finish;
}

bool accept_texture_part(Parser& parser, std::optional<Texture>& texture) {
  if (!parser.peek().is("pigment") && !parser.peek().is("finish")) return false;
  if (!texture) texture.emplace();
  if (parser.take().is("pigment")) {
    texture->pigment = parse_pigment(parser, texture->pigment);
  } else {
    texture->finish = parse_finish(parser, texture->finish);
  }
  return true;
}

Texture parse_texture(Parser& parser) {
  const Parser::Nesting block = parser.open_block();
  std::optional<Texture> texture = parser.accept_declared<Texture>().value_or(Texture{});
  while (!parser.accept("}")) {
    if (accept_texture_part(parser, texture)) continue;
    if (const std::optional<Transform> transform = accept_transform(parser)) {
      texture->pigment.transform = texture->pigment.transform.then(*transform);
    } else if (std::optional<Pigment> pigment = parser.accept_declared<Pigment>()) {
      texture->pigment = std::move(*pigment);
    } else if (const std::optional<Finish> finish = parser.accept_declared<Finish>()) {
      texture->finish = *finish;
    } else if (!accept_old_texture_item(parser, *texture)) {
      if (parser.peek().is("checker")) {
        fail(parser.peek().location, "POV-Ray's 'checker' of textures is not supported: put it in a pigment");
      }
      if (parser.peek().is("object")) parser.fail_unsupported("'object' pattern");
      parser.fail_expecting("'pigment', 'finish', a transformation or '}'");
    }
  }
  return *texture;
}

Interior parse_interior(Parser& parser, Interior interior) {
  const Parser::Nesting block = parser.open_block();
  interior = parser.accept_declared<Interior>().value_or(interior);
  while (!parser.accept("}")) {
    if (parser.accept("ior")) {
      interior.ior = parse_ior(parser);
    } else if (parser.accept("refraction")) {
      parse_amount(parser);  // POV-Ray overwrites this with the finish's.
    } else {
      parser.fail_expecting("'ior' or '}'");
    }
  }
  return interior;
}

}  // namespace glint::pov
