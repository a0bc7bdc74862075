#include "read/pov/items/atmosphere.h"

#include "read/pov/items/blend_maps.h"
#include "read/pov/items/textures.h"
#include "read/pov/items/warps.h"
#include "read/pov/language/colors.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/transforms.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

void parse_fog_item(Parser& parser, Fog& fog) {
  using Amount = std::pair<std::string_view, float Fog::*>;
  for (const auto& [name, member] : {Amount{"distance", &Fog::distance},
                                     {"fog_alt", &Fog::altitude},
                                     {"fog_offset", &Fog::offset},
                                     {"turb_depth", &Fog::turbulence_depth}}) {
    if (!parser.accept(name)) continue;
    fog.*member = parse_single(parser);
    return;
  }
  if (accept_turbulence_item(parser, fog.turbulence)) return;
  if (const std::optional<Transform> transform = accept_transform(parser)) {
    fog.up = narrow(unit(transform->vector(widen(fog.up))));
  } else if (parser.accept("fog_type")) {
    fog.is_ground_fog = std::trunc(parse_float(parser)) == 2;
  } else if (parser.accept("up")) {
    fog.up = parse_unit_vector(parser);
  } else if (starts_color_keyword(parser) || is_color(parser.peek_value())) {
    fog.color = parse_rgbft(parser);
  } else if (starts_expression(parser)) {
    fog.distance = parse_single(parser);
  } else {
    parser.fail_expecting("a colour, an item of a fog or '}'");
  }
}

void parse_rainbow_item(Parser& parser, RainbowSpec& bow) {
  using Amount = std::pair<std::string_view, float RainbowSpec::*>;
  for (const auto& [name, member] : {Amount{"angle", &RainbowSpec::angle},
                                     {"width", &RainbowSpec::width},
                                     {"distance", &RainbowSpec::distance},
                                     {"jitter", &RainbowSpec::jitter}}) {
    if (!parser.accept(name)) continue;
    bow.*member = parse_single(parser);
    return;
  }
  if (parser.accept("direction")) {
    bow.direction = parse_vector(parser);
  } else if (parser.accept("up")) {
    bow.up = parse_vector(parser);
  } else if (parser.accept("arc_angle")) {
    bow.arc = parse_single(parser);
  } else if (parser.accept("falloff_angle")) {
    bow.falloff = parse_single(parser);
  } else if (Shared<BlendMap> map = accept_blend_map(parser)) {
    bow.colors = share(PatternSpec{
        .kind = PatternSpec::kPattern, .pattern = {.kind = Gradient{{1, 0, 0}}}, .map = std::move(map)});
  } else {
    parser.fail_expecting("an item of a rainbow or '}'");
  }
}

}  // namespace

RainbowSpec parse_rainbow(Parser& parser) {
  RainbowSpec bow;
  const Shared<Unsupported> fault = parser.defer_fault([&] {
    const Parser::Nesting block = parser.open_block();
    parser.accept_declared(bow);
    while (!parser.accept("}")) parse_rainbow_item(parser, bow);
  });
  if (fault) bow.fault = fault;
  return bow;
}

Fog parse_fog(Parser& parser) {
  const Parser::Nesting block = parser.open_block();
  Fog fog = parser.accept_declared<Fog>().value_or(Fog{});
  while (!parser.accept("}")) parse_fog_item(parser, fog);
  return fog;
}

SkySpec parse_sky(Parser& parser) {
  const Location where = parser.peek().location;
  const Parser::Nesting block = parser.open_block();
  SkySpec sky = parser.accept_declared<SkySpec>().value_or(SkySpec{});
  while (!parser.accept("}")) {
    if (parser.accept("pigment")) {
      if (sky.pigments.size() == limits::kLayers)
        fail_unsupported(where, "this sky is past the limit of {} layers", limits::kLayers);
      sky.pigments.push_back(parse_pigment(parser, {}));
    } else if (parser.accept("emission")) {
      sky.emission = parse_color(parser).xyz();
    } else if (const std::optional<Transform> transform = accept_transform(parser)) {
      sky.transform = sky.transform.then(*transform);
    } else {
      parser.fail_expecting("'pigment', 'emission', a transformation or '}'");
    }
  }
  return sky;
}

}  // namespace glint::pov
