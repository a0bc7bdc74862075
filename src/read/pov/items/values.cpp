// Which item a value is, by its first word.
#include "base/text.h"
#include "read/pov/items/atmosphere.h"
#include "read/pov/items/blend_maps.h"
#include "read/pov/items/camera.h"
#include "read/pov/items/finishes.h"
#include "read/pov/items/media.h"
#include "read/pov/items/objects.h"
#include "read/pov/items/textures.h"
#include "read/pov/language/arrays.h"
#include "read/pov/language/colors.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/functions/parse.h"
#include "read/pov/language/item_parsers.h"
#include "read/pov/language/strings.h"
#include "read/pov/language/transforms.h"

namespace glint::pov {
namespace {

Value parse_spline_value(Parser& parser) {
  Shared<Spline> spline;
  const Shared<Unsupported> fault = parser.defer_fault([&] { spline = share(parse_spline(parser)); });
  return fault ? Value(fault) : Value(spline);
}

std::optional<Value> accept_block(Parser& parser) {
  const Location where = parser.peek().location;
  if (parser.accept("pigment"))
    return share(parse_pigment(parser, parser.settings().default_texture.pigment));
  if (parser.accept("finish")) return share(parse_finish(parser, parser.settings().default_texture.finish));
  if (parser.accept("texture")) return share(parse_layers(parser));
  if (parser.accept("normal")) return parse_normal(parser, parser.settings().default_texture.normal);
  if (parser.accept("fog")) return share(parse_fog(parser));
  if (parser.accept("sky_sphere")) return share(parse_sky(parser));
  if (Shared<BlendMap> map = accept_blend_map(parser)) return map;
  if (parser.accept("interior")) return share(parse_interior(parser));
  if (parser.accept("material")) return share(parse_material(parser));
  if (parser.accept("transform")) return share(parse_transform_block(parser));
  if (parser.accept("camera")) return share(parse_camera(parser, parser.settings().default_camera));
  if (parser.accept("function")) return share(parse_function(parser));
  if (parser.accept("spline")) return parse_spline_value(parser);
  if (parser.accept("array")) return parse_array(parser, where);
  if (parser.accept("media")) return share(parse_medium(parser));
  if (parser.accept("density")) return share(parse_density(parser));
  if (parser.accept("rainbow")) return share(parse_rainbow(parser));
  if (std::optional<Node> node = accept_object(parser)) return share(std::move(*node));
  return std::nullopt;
}

}  // namespace

Value parse_value(Parser& parser) {
  if (starts_expression(parser)) {
    if (!is_color(parser.peek_value())) return parse_expression(parser);
    // One part of a colour is a float.
    const Location where = parser.peek().location;
    const Numbers value = usable(parser, parse_expression(parser), where);
    return value.size == 1 && !starts_color_part(parser) ? value : with_color_parts(parser, value);
  }
  if (const SlotPointer declared = parser.peek_slot())
    return copy_of(parser, declared->value, parser.take().location);
  if (starts_color_keyword(parser)) return parse_color(parser);
  if (starts_string(parser)) return share(parse_string(parser));
  if (std::optional<Value> block = accept_block(parser)) return std::move(*block);
  parser.fail_expecting("a value to declare");
}

void parse_defaults(Parser& parser) {
  Settings& settings = parser.settings();
  const Parser::Nesting block = parser.open_block();
  while (!parser.accept("}")) {
    std::optional<Texture> texture = settings.default_texture;
    if (parser.accept("texture")) {
      settings.default_texture = parse_texture(parser);
    } else if (parser.accept("camera")) {
      settings.default_camera = parse_camera(parser, settings.default_camera);
    } else if (accept_texture_part(parser, texture)) {
      settings.default_texture = texture.value_or(Texture{});
    } else if (parser.peek().is("radiosity")) {
      parser.skip_unsupported_block();
    } else {
      parser.fail_expecting("'texture', 'pigment', 'finish', 'normal' or '}'");
    }
  }
}

}  // namespace glint::pov
