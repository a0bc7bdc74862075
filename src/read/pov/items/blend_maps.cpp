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
  Pigment pigment =
      parser.accept_declared<Pigment>().value_or(use == Use::kDensity ? Pigment{} : defaults.pigment);
  parse_pattern(parser, pigment, use);
  return share(std::move(pigment));
}

/// In the order of Use.
constexpr auto kUses = std::to_array<std::string_view>({"pigment", "normal", "texture", "density"});

Use use_of(std::string_view map_keyword) {
  return static_cast<Use>(
      std::ranges::find_if(kUses, [&](std::string_view use) { return map_keyword.starts_with(use); }) -
      kUses.begin());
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
  map.stops.push_back({at, parse_content(parser, use_of(keyword))});
}

}  // namespace

Shared<BlendMap> accept_blend_map(Parser& parser) {
  if (!parser.peek().text.ends_with("_map") || parser.peek().kind != Token::Kind::kWord ||
      !is_listed(parser.peek().text,
                 "color_map colour_map density_map pigment_map normal_map slope_map texture_map"))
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
  const std::string_view keyword = kUses[static_cast<std::size_t>(use)];
  if (use == Use::kNormal && !parser.peek().is(keyword)) return nullptr;
  BlendMap map = default_color_map(kind);
  for (auto& [at, entry] : map.stops) {
    if (parser.accept(keyword)) {
      const Parser::Nesting block = parser.open_block();
      entry = parse_content(parser, use);
      parser.expect("}");
    } else if (has_colors(use)) {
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

Shared<BlendMap> parse_tiles(Parser& parser) {
  const Parser::Nesting block = parser.open_block();
  BlendMap map;
  for (const float at : {1.0F, 0.0F}) {
    if (at == 0) parser.expect("tile2");
    parser.expect("texture");
    map.stops.insert(map.stops.begin(), {at, share(parse_layers(parser))});
  }
  parser.expect("}");
  return share(std::move(map));
}

}  // namespace glint::pov
