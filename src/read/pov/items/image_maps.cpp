#include "read/pov/items/image_maps.h"

#include "base/failure.h"
#include "base/text.h"
#include "read/pov/items/textures.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/includes.h"
#include "read/pov/language/strings.h"
#include "read/pov/language/transforms.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

/// Takes a number, and gives what it stands for.
template <typename T>
T parse_code(Parser& parser, std::initializer_list<std::pair<int, T>> codes) {
  const Location where = parser.peek().location;
  const double number = std::trunc(parse_float(parser));
  for (const auto& [code, meaning] : codes) {
    if (code == number) return meaning;
  }
  fail(where, "POV-Ray gives the number {} no meaning here", number);
}

Uv parse_pair(Parser& parser) {
  const Vec3f pair = parse_singles(parser);
  return {pair.x, pair.y};
}

bool accept_placing(Parser& parser, ImageMap& map) {
  if (parser.accept("once")) {
    map.is_once = true;
    map.sampler.repeats = false;
  } else if (parser.accept("map_type")) {
    map.coordinates = parse_code<UvProjection>(parser, {{0, {}},
                                                        {1, {UvProjection::kSphere}},
                                                        {2, {UvProjection::kCylinder}},
                                                        {3, {}},
                                                        {4, {}},
                                                        {5, {UvProjection::kTorus, 1}}});
  } else if (parser.accept("interpolate")) {
    map.sampler.filter = parse_code<ImageSampler::Filter>(parser, {{0, ImageSampler::kNearest},
                                                                   {2, ImageSampler::kBilinear},
                                                                   {3, ImageSampler::kBicubic},
                                                                   {4, ImageSampler::kByDistance}});
  } else if (parser.accept("repeat")) {
    map.stretch = parse_pair(parser);
  } else if (parser.accept("offset")) {
    map.offset = parse_pair(parser);
  } else {
    return parser.accept("use_color") || parser.accept("use_colour");
  }
  return true;
}

void parse_item(Parser& parser, ImageSpec& image, PatternSpec& spec, Shared<Unsupported>& unsupported) {
  if (accept_placing(parser, image.map)) return;
  if (parser.accept("gamma")) {
    image.stated_curve = parser.accept("srgb") ? Curve{} : Curve{parse_float(parser)};
  } else if (parser.accept("use_index")) {
    image.indices = 256;
  } else if (parser.accept("bump_size")) {
    spec.amount = parse_float(parser);
  } else if (parser.peek().is("filter") || parser.peek().is("transmit")) {
    float& share = parser.take().is("filter") ? image.map.added_filter : image.map.added_transmit;
    if (parser.accept("all")) {
      share = parse_single(parser);
    } else {
      unsupported = parser.skip_unsupported_rest("transparency for one entry of a palette");
    }
  } else if (parser.is_unsupported_next()) {
    unsupported = parser.skip_unsupported_rest();
  } else {
    parser.fail_expecting("an image's modifier or '}'");
  }
}

ImageSpec parse_image_name(Parser& parser, Shared<Unsupported>& unsupported) {
  ImageSpec image{.is_legacy = parser.version().has_legacy_colors()};
  if (parser.is_unsupported_next() || parser.peek().is("function")) {
    unsupported = parser.skip_unsupported_rest(quote(parser.peek().text) + " image");
    return image;
  }
  const bool has_type =
      parser.peek().kind == Token::Kind::kWord && is_listed(parser.peek().text, "png jpeg ppm tga bmp gif");
  image.extension = has_type ? parser.take().text : "png";
  image.location = parser.peek().location;
  image.name = parse_file_name(parser);
  return image;
}

}  // namespace

void parse_image(Parser& parser, Use use, PatternSpec& spec, Shared<Unsupported>& unsupported) {
  const Parser::Nesting block = parser.open_block();
  ImageSpec image = parse_image_name(parser, unsupported);
  if (has_colors(use) && (parser.settings().states_gamma || !image.is_legacy))
    image.working_curve = Curve{parser.working_gamma()};
  while (!parser.accept("}")) parse_item(parser, image, spec, unsupported);
  spec.kind = PatternSpec::kImage;
  spec.image = share(std::move(image));
}

bool parse_image_pattern(Parser& parser, PatternSpec& spec, Shared<Unsupported>& unsupported) {
  const Parser::Nesting block = parser.open_block();
  ImageSpec image = parse_image_name(parser, unsupported);
  bool uses_alpha = false;
  while (!parser.accept("}")) {
    if (parser.accept("use_alpha")) {
      uses_alpha = true;
    } else {
      parse_item(parser, image, spec, unsupported);
    }
  }
  spec.image = share(std::move(image));
  return uses_alpha;
}

void parse_material_map(Parser& parser, PatternSpec& spec, Pigment& pigment) {
  const Parser::Nesting block = parser.open_block();
  ImageSpec image = parse_image_name(parser, pigment.unsupported);
  BlendMap map;
  while (!parser.accept("}")) {
    if (parser.peek().is("texture")) {
      if (image.indices == limits::kMapEntries / 2)
        fail_unsupported(parser.peek().location, "this map is past the limit of {} textures", image.indices);
      parser.take();
      // An index falls between two stops of one texture, however it is rounded.
      const Shared<Texture> texture = share(parse_texture(parser));
      for (const float margin : {-0.25F, 0.25F})
        map.stops.push_back({static_cast<float>(image.indices) + margin, texture});
      ++image.indices;
    } else if (const std::optional<Transform> transform = accept_transform(parser)) {
      pigment.transform = pigment.transform.then(*transform);
    } else {
      parse_item(parser, image, spec, pigment.unsupported);
    }
  }
  image.map.sampler.filter = ImageSampler::kNearest;
  image.map.sampler.scale = 1;
  spec = {.kind = PatternSpec::kPattern,
          .pattern = {.kind = ImagePattern{}, .frequency = 0},
          .image = share(std::move(image)),
          .map = map.stops.empty() ? nullptr : share(std::move(map))};
}

}  // namespace glint::pov
