#include "read/pov/items/blend_maps.h"

#include "base/text.h"
#include "read/pov/items/patterns.h"
#include "read/pov/items/textures.h"
#include "read/pov/language/colors.h"
#include "read/pov/language/expressions.h"
#include "read/pov/lowering/default_maps.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

using Entry = BlendMap::Entry;

/// One colour, or in the older form a second value and two colours.
void parse_colors(Parser& parser, float at, BlendMap& map) {
  if (starts_color_keyword(parser) || is_color(parser.peek_value()))
    return map.stops.push_back({at, parse_rgbft(parser)});
  const Location where = parser.peek().location;
  const Numbers next = usable(parser, parse_expression(parser), where);
  if (next.size > 1) return map.stops.push_back({at, Rgbft{next.xyz(), next[3], next[4]}});
  map.stops.push_back({at, parse_rgbft(parser)});
  map.stops.push_back({static_cast<float>(next[0]), parse_rgbft(parser)});
}

/// What may stand in the braces of a pigment, a normal or a texture.
Entry parse_content(Parser& parser, Use use) {
  const Texture& defaults = parser.settings().default_texture;
  if (use == Use::kTexture) return parse_texture_content(parser);
  if (use == Use::kNormal) return parse_normal_content(parser, defaults.normal);
  Pigment pigment = parser.accept_declared<Pigment>().value_or(defaults.pigment);
  parse_pattern(parser, pigment, use);
  return share(std::move(pigment));
}

void parse_entry(Parser& parser, std::string_view keyword, BlendMap& map) {
  // The weights of an average may be left out.
  const float at = starts_expression(parser) && !is_color(parser.peek_value()) ? parse_single(parser) : 1;
  parser.accept(",");
  if (keyword == "slope_map") {
    const Vec3f point = parse_singles(parser);
    return map.stops.push_back({at, Slope{point.x, point.y}});
  }
  if (keyword.starts_with("colo")) return parse_colors(parser, at, map);
  map.stops.push_back(
      {at, parse_content(parser, keyword == "pigment_map"
                                     ? Use::kPigment
                                     : (keyword == "normal_map" ? Use::kNormal : Use::kTexture))});
}

}  // namespace

Shared<BlendMap> accept_blend_map(Parser& parser) {
  if (!parser.peek().text.ends_with("_map") || parser.peek().kind != Token::Kind::kWord ||
      !is_listed(parser.peek().text, "color_map colour_map pigment_map normal_map slope_map texture_map"))
    return nullptr;
  const Token keyword = parser.take();
  const Parser::Nesting block = parser.open_block();
  Shared<BlendMap> declared = parser.accept_shared<BlendMap>();
  BlendMap map;
  while (!declared && parser.accept("[")) {
    if (map.stops.size() >= limits::kMapEntries)
      fail_unsupported(keyword.location, "this map is past the limit of {} entries", limits::kMapEntries);
    const std::int64_t skips = parser.skips();
    parse_entry(parser, keyword.text, map);
    // What Glint lacks has been skipped up to the end of the map.
    if (parser.skips() == skips || !parser.peek().is("}")) parser.expect("]");
  }
  if (!declared && map.stops.empty()) parser.fail_expecting("'[' or a declared map");
  parser.expect("}");
  return declared ? declared : share(std::move(map));
}

Shared<BlendMap> parse_blend_list(Parser& parser, Use use, const Pattern::Kind& kind) {
  const std::string_view keyword =
      use == Use::kPigment ? "pigment" : (use == Use::kNormal ? "normal" : "texture");
  if (use == Use::kNormal && !parser.peek().is(keyword)) return nullptr;
  BlendMap map = default_color_map(kind);
  for (auto& [at, entry] : map.stops) {
    if (parser.accept(keyword)) {
      const Parser::Nesting block = parser.open_block();
      entry = parse_content(parser, use);
      parser.expect("}");
    } else if (use == Use::kPigment) {
      entry = share(Pigment{starts_color(parser) ? parse_rgbft(parser) : std::get<Rgbft>(entry)});
    } else {
      entry = use == Use::kNormal ? Entry{share(Normal{})} : Entry{share(parser.settings().default_texture)};
    }
    parser.accept(",");
  }
  return share(std::move(map));
}

Shared<BlendMap> parse_only_entry(Parser& parser, Use use) {
  return share(BlendMap{{{1, parse_content(parser, use)}}});
}

}  // namespace glint::pov
