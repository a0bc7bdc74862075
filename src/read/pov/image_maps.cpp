#include "read/pov/image_maps.h"

#include "base/failure.h"
#include "base/input_file.h"
#include "base/text.h"
#include "image/exr.h"
#include "image/jpeg.h"
#include "image/png.h"
#include "image/stb_formats.h"
#include "image/texture_file.h"
#include "read/pov/colors.h"
#include "read/pov/expressions.h"
#include "read/pov/includes.h"
#include "read/pov/strings.h"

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

bool accept_placing(Parser& parser, ProjectedImage& map) {
  if (parser.accept("once")) {
    map.is_once = true;
  } else if (parser.accept("map_type")) {
    map.projection = parse_code<UvProjection>(parser, {{0, {}},
                                                       {1, {UvProjection::kSphere}},
                                                       {2, {UvProjection::kCylinder}},
                                                       {5, {UvProjection::kTorus, 1}}});
  } else if (parser.accept("interpolate")) {
    map.filter = parse_code<ProjectedImage::Filter>(parser, {{0, ProjectedImage::kNearest},
                                                             {2, ProjectedImage::kBilinear},
                                                             {3, ProjectedImage::kBicubic},
                                                             {4, ProjectedImage::kByDistance}});
  } else if (parser.accept("repeat")) {
    map.repeats = parse_pair(parser);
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

double to_light(Curve curve, double level) {
  return curve ? std::pow(level, std::max(*curve, 0.0)) : srgb_to_linear(level);
}

double from_light(Curve curve, double light) {
  if (curve) return std::pow(light, 1 / *curve);
  return light <= 0.0031308 ? 12.92 * light : 1.055 * std::pow(light, 1 / 2.4) - 0.055;
}

/// A file whose curve is not known is taken to be in the scene's own gamma.
std::vector<float> levels_for(std::optional<Curve> file, Curve working) {
  std::vector<float> levels(256);
  for (std::size_t i = 0; i < levels.size(); ++i) {
    const double level = static_cast<double>(i) / 255;
    levels[i] = static_cast<float>(file ? from_light(working, to_light(*file, level)) : level);
  }
  return levels;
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

LoadedImage load_image(const ImageSpec& image, const ReadContext& context, ImageLoader& loader) {
  std::optional<std::string> path = find_include(context, image.name, image.location);
  if (!path)
    path = find_include(context, image.name + (image.extension == "jpeg" ? ".jpg" : "." + image.extension),
                        image.location);
  if (!path) fail(image.location, "cannot find the image {}", quote(image.name));
  PngTraits traits;
  std::optional<Curve> curve;
  try {
    const BulkArray<char> content = InputFile(*path).read_all();
    const std::string_view bytes(content.data(), content.size());
    if (is_exr(bytes)) fail(image.location, "POV-Ray's 'exr' image is not supported");
    if (is_radiance(bytes)) fail(image.location, "POV-Ray's 'hdr' image is not supported");
    const bool is_simple = is_tga_bmp_or_gif(bytes);
    if (is_simple) traits.has_alpha = !decode_texture(bytes).bitmap.is_opaque();
    if (is_png(bytes)) traits = png_traits(bytes);
    if ((is_png(bytes) || is_jpeg(bytes) || is_simple) && !image.is_legacy) curve = Curve{};
  } catch (const Failure& failure) {
    fail(image.location, "cannot read the image {}: {}", quote(*path), failure.what());
  }
  if (traits.gamma) curve = traits.gamma;
  if (image.stated_curve || !image.working_curve) curve = image.stated_curve;

  ProjectedImage map = image.map;
  map.image = loader.request_file(*path, image.location);
  map.levels = levels_for(curve, image.working_curve.value_or(1.0));
  return {map, traits.has_alpha || map.is_once || map.added_filter != 0 || map.added_transmit != 0};
}

}  // namespace glint::pov
