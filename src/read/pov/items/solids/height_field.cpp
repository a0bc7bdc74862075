#include "read/pov/items/solids/height_field.h"

#include "base/input_file.h"
#include "base/number.h"
#include "base/srgb.h"
#include "base/text.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/functions/compile.h"
#include "read/pov/language/functions/parse.h"
#include "read/pov/language/includes.h"
#include "read/solids/height_grids.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

constexpr double kHighestLevelOfHeight = 65'535;

HeightPicture parse_height_function(Parser& parser, Location where) {
  const double width = std::trunc(parse_float(parser));
  const double height = std::trunc(parse_next_float(parser));
  const CompiledFunction function = compile(parser, parse_function(parser), where);
  if (std::min(width, height) < 2) return {};
  if (width * height > limits::kHeights)
    fail_unsupported(where, "this height field is past the limit of {} heights", spelled(limits::kHeights));
  HeightPicture picture{static_cast<int>(width), static_cast<int>(height)};
  std::vector<Vec3f> points(picture.width);
  for (int row = 0; row < picture.height; ++row) {
    for (int column = 0; column < picture.width; ++column)
      points[column] = narrow({column / (width - 1), row / (height - 1), 0});
    // As in POV-Ray, a value that is not between 0 and 1 wraps round.
    for (const float value : sample_function(parser, function, points, where))
      picture.levels.push_back(
          std::abs(value) < 0x1p15
              ? static_cast<std::uint16_t>(static_cast<std::int32_t>(value * kHighestLevelOfHeight))
              : 0);
  }
  return picture;
}

/// Fractint's files have the high bytes in their left half, and the low ones in their right.
HeightPicture joined_halves(const HeightPicture& halves) {
  HeightPicture picture{halves.width / 2, halves.height};
  for (int row = 0; row < picture.height; ++row) {
    for (int at = row * halves.width; at < row * halves.width + picture.width; ++at)
      picture.levels.push_back(halves.levels[at] + halves.levels[at + picture.width] / 256);
  }
  return picture;
}

HeightPicture parse_height_file(Parser& parser) {
  if (parser.peek().is("iff") || parser.peek().is("tiff"))
    fail_unsupported(parser.peek().location, "POV-Ray's {} image is not supported",
                     quote(parser.peek().text));
  const bool has_type = parser.peek().kind == Token::Kind::kWord &&
                        is_listed(parser.peek().text, "bmp exr gif hdr jpeg pgm png pot ppm sys tga");
  const std::string type(has_type ? parser.take().text : "png");
  const Location where = parser.peek().location;
  const std::string path = find_image(parser.context(), parse_file_name(parser), type, where);
  parser.context().diagnostics.add_file({.path = path, .is_text = false});
  try {
    const BulkArray<char> bytes = InputFile(path).read_all();
    HeightPicture picture = decode_heights({bytes.data(), bytes.size()}, limits::kHeights);
    return type == "pot" ? joined_halves(picture) : std::move(picture);
  } catch (const Failure& failure) {
    fail(where, "cannot read the image {}: {}", quote(path), failure.what());
  }
}

void decode_gamma(Parser& parser, HeightPicture& picture) {
  const bool is_srgb = parser.accept("srgb");
  const double gamma = is_srgb ? 1 : std::max(parse_float(parser), 0.0);
  for (std::uint16_t& level : picture.levels) {
    const double share = level / kHighestLevelOfHeight;
    level = static_cast<std::uint16_t>(kHighestLevelOfHeight *
                                       (is_srgb ? srgb_to_linear(share) : std::pow(share, gamma)));
  }
}

}  // namespace

Shape parse_height_field(Parser& parser) {
  const Location where = parser.peek().location;
  HeightPicture picture =
      parser.accept("function") ? parse_height_function(parser, where) : parse_height_file(parser);
  if (std::min(picture.width, picture.height) < 2)
    fail(where, "a height field needs at least two heights each way");
  bool is_smooth = false;
  float water_level = 0;
  for (;;) {
    if (parser.accept("gamma")) {
      decode_gamma(parser, picture);
    } else if (parser.accept("smooth")) {
      is_smooth = true;
    } else if (parser.accept("water_level")) {
      water_level = parse_single(parser) / (parser.version().of_syntax() < 200 ? 256.0F : 1);
    } else if (parser.accept("hierarchy") || parser.accept("premultiplied")) {
      parse_switch(parser);
    } else {
      return primitive_of(HeightField{{}, make_height_grid(picture, is_smooth), water_level});
    }
  }
}

}  // namespace glint::pov
