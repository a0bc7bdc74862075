#include "read/pov/items/image_maps.h"

#include "base/failure.h"
#include "base/text.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/includes.h"
#include "read/pov/language/strings.h"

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

}  // namespace

void parse_image(Parser& parser, Use use, PatternSpec& spec, Shared<Unsupported>& unsupported) {
  const Parser::Nesting block = parser.open_block();
  ImageSpec image{.is_legacy = parser.version().has_legacy_colors()};
  if (use == Use::kPigment && (parser.settings().states_gamma || !image.is_legacy))
    image.working_curve = Curve{parser.working_gamma()};
  if (parser.is_unsupported_next() || parser.peek().is("function")) {
    unsupported = parser.skip_unsupported_rest(quote(parser.peek().text) + " image");
  } else {
    const bool has_type =
        parser.peek().kind == Token::Kind::kWord && is_listed(parser.peek().text, "png jpeg ppm tga bmp gif");
    image.extension = has_type ? parser.take().text : "png";
    image.location = parser.peek().location;
    image.name = parse_file_name(parser);
  }
  while (!parser.accept("}")) parse_item(parser, image, spec, unsupported);
  spec.kind = PatternSpec::kImage;
  spec.image = share(std::move(image));
}

}  // namespace glint::pov
