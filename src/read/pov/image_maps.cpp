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
    map.projection = parse_code<Unrolling>(
        parser,
        {{0, {}}, {1, {Unrolling::kSphere}}, {2, {Unrolling::kCylinder}}, {5, {Unrolling::kTorus, 1}}});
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

void parse_item(Parser& parser, ImageSpec& spec, Design& design, Shared<Lack>& lack) {
  if (accept_placing(parser, spec.map)) return;
  if (parser.accept("gamma")) {
    spec.stated_curve = parser.accept("srgb") ? Curve{} : Curve{parse_float(parser)};
  } else if (parser.accept("bump_size")) {
    design.amount = parse_float(parser);
  } else if (parser.peek().is("filter") || parser.peek().is("transmit")) {
    float& share = parser.take().is("filter") ? spec.map.added_filter : spec.map.added_transmit;
    if (parser.accept("all")) {
      share = parse_single(parser);
    } else {
      lack = parser.skip_lacking_rest("transparency for one entry of a palette");
    }
  } else if (parser.is_lack_next()) {
    lack = parser.skip_lacking_rest();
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

void parse_image(Parser& parser, Use use, Design& design, Shared<Lack>& lack) {
  const Parser::Nesting block = parser.open_block();
  ImageSpec spec{.is_legacy = parser.version().has_legacy_colors()};
  if (use == Use::kPigment && (parser.settings().states_gamma || !spec.is_legacy))
    spec.working_curve = Curve{parser.working_gamma()};
  if (parser.is_lack_next() || parser.peek().is("function")) {
    lack = parser.skip_lacking_rest(quote(parser.peek().text) + " image");
  } else {
    const bool has_type =
        parser.peek().kind == Token::Kind::kWord && is_listed(parser.peek().text, "png jpeg ppm tga bmp gif");
    spec.extension = has_type ? parser.take().text : "png";
    spec.location = parser.peek().location;
    spec.name = parse_file_name(parser);
  }
  while (!parser.accept("}")) parse_item(parser, spec, design, lack);
  design.kind = Design::kImage;
  design.image = share(std::move(spec));
}

LoadedImage load_image(const ImageSpec& spec, const ReadContext& context, ImageLoader& loader) {
  std::optional<std::string> path = find_include(context, spec.name, spec.location);
  if (!path)
    path = find_include(context, spec.name + (spec.extension == "jpeg" ? ".jpg" : "." + spec.extension),
                        spec.location);
  if (!path) fail(spec.location, "cannot find the image {}", quote(spec.name));
  PngTraits traits;
  std::optional<Curve> curve;
  try {
    const BulkArray<char> content = InputFile(*path).read_all();
    const std::string_view bytes(content.data(), content.size());
    if (is_exr(bytes)) fail(spec.location, "POV-Ray's 'exr' image is not supported");
    if (is_radiance(bytes)) fail(spec.location, "POV-Ray's 'hdr' image is not supported");
    const bool is_simple = is_tga_bmp_or_gif(bytes);
    if (is_simple) traits.has_alpha = !decode_texture(bytes).bitmap.is_opaque();
    if (is_png(bytes)) traits = png_traits(bytes);
    if ((is_png(bytes) || is_jpeg(bytes) || is_simple) && !spec.is_legacy) curve = Curve{};
  } catch (const Failure& failure) {
    fail(spec.location, "cannot read the image {}: {}", quote(*path), failure.what());
  }
  if (traits.gamma) curve = traits.gamma;
  if (spec.stated_curve || !spec.working_curve) curve = spec.stated_curve;

  ProjectedImage map = spec.map;
  map.image = loader.request_file(*path, spec.location);
  map.levels = levels_for(curve, spec.working_curve.value_or(1.0));
  return {map, traits.has_alpha || map.is_once || map.added_filter != 0 || map.added_transmit != 0};
}

}  // namespace glint::pov
