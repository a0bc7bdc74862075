#include "read/pov/items/pattern_kinds.h"

#include "base/overloaded.h"
#include "base/text.h"
#include "read/pov/items/blend_maps.h"
#include "read/pov/items/image_maps.h"
#include "read/pov/items/objects.h"
#include "read/pov/items/textures.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/functions/compile.h"
#include "read/pov/language/functions/parse.h"
#include "read/pov/language/includes.h"
#include "read/tilings/pavements.h"
#include "read/tilings/penrose.h"
#include "read/tilings/tilings.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

using NamedPattern = std::pair<std::string_view, Pattern::Kind>;

constexpr auto kPatterns = std::to_array<NamedPattern>({
    {"agate", Agate{}},
    {"boxed", Falloff{Falloff::kBoxed}},
    {"bozo", Bozo{}},
    {"brick", Brick{}},
    {"bumps", Bumps{}},
    {"cells", CellNoise{}},
    {"checker", Checks{}},
    {"crackle", Crackle{}},
    {"cylindrical", Falloff{Falloff::kCylindrical}},
    {"dents", Dents{}},
    {"gradient", Gradient{}},
    {"granite", Granite{}},
    {"hexagon", Hexagon{}},
    {"leopard", Leopard{}},
    {"marble", Marble{}},
    {"onion", Onion{}},
    {"pigment_pattern", PigmentPattern{}},
    {"planar", Falloff{Falloff::kPlanar}},
    {"radial", Radial{}},
    {"ripples", Rings{false}},
    {"spherical", Falloff{Falloff::kSpherical}},
    {"spiral1", Spiral{0, false}},
    {"spiral2", Spiral{0, true}},
    {"spotted", Spotted{}},
    {"waves", Rings{true}},
    {"wood", Wood{}},
    {"wrinkles", Wrinkles{}},
    {"aoi", Incident{}},
    {"cubic", Pyramids{}},
    {"square", Squares{}},
    {"triangular", Triangles{}},
    {"quilted", Quilt{}},
    {"facets", Facets{}},
    {"slope", Incline{}},
    {"mandel", Fractal{}},
    {"julia", Fractal{.is_julia = true}},
    {"magnet", Fractal{Fractal::kFirstMagnet}},
    {"function", FunctionPattern{}},
    {"tiling", FunctionPattern{}},
    {"pavement", FunctionPattern{}},
    {"object", VolumePattern{}},
    {"density_file", VoxelPattern{}},
    {"image_pattern", ImagePattern{}},
});

template <typename... Kinds>
bool is_any_of(const Pattern::Kind& kind) {
  return (std::holds_alternative<Kinds>(kind) || ...);
}

/// A direction or a point, and after it the two ends of a range.
Vec3f parse_with_range(Parser& parser, WeightedRange& range) {
  const Vec3f vector = parse_singles(parser);
  range.weight = length(vector);
  parser.accept(",");
  if (starts_expression(parser)) {
    const float low = parse_single(parser);
    const float size = static_cast<float>(parse_next_float(parser)) - low;
    if (size != 0) range = {range.weight, low, size};
  }
  return vector;
}

Incline parse_incline(Parser& parser) {
  if (!parser.peek().is("{")) return {parse_unit_vector(parser)};
  const Parser::Nesting block = parser.open_block();
  Incline incline{.is_point = parser.accept("point_at")};
  incline.toward = parse_with_range(parser, incline.slope);
  if (!incline.is_point && incline.slope.weight > 0) incline.toward = unit(incline.toward);
  if (parser.accept("altitude")) incline.up = parse_with_range(parser, incline.height);
  parser.expect("}");
  if (incline.height.weight > 0) incline.up = unit(incline.up);
  const float total = incline.slope.weight + incline.height.weight;
  incline.slope.weight = incline.height.weight > 0 ? incline.slope.weight / total : 1;
  incline.height.weight = 1 - incline.slope.weight;
  return incline;
}

int parse_whole(Parser& parser, int least, int most) {
  return static_cast<int>(std::clamp<double>(parse_float(parser), least, most));
}

void parse_fractal(Parser& parser, Fractal& fractal) {
  if (fractal.formula != Fractal::kPower) {
    fractal.formula =
        static_cast<Fractal::Formula>(parse_whole(parser, Fractal::kFirstMagnet, Fractal::kSecondMagnet));
    fractal.is_julia = parser.accept("julia");
    if (!fractal.is_julia) parser.expect("mandel");
  }
  if (fractal.is_julia) {
    fractal.constant = parse_vector(parser);
    parser.accept(",");
  }
  const Location where = parser.peek().location;
  fractal.iterations = parse_whole(parser, 1, limits::kFractalIterations + 1);
  if (fractal.iterations > limits::kFractalIterations)
    fail_unsupported(where, "this fractal is past the limit of {} iterations",
                     spelled(limits::kFractalIterations));
}

bool accept_fractal_detail(Parser& parser, Fractal& fractal) {
  constexpr int kHighestExponent = 33;
  using Coloring = Fractal::Coloring;
  const auto parse_coloring = [&](Coloring::Kind last) {
    return Coloring{static_cast<Coloring::Kind>(parse_whole(parser, 0, last)),
                    static_cast<float>(parse_next_float(parser))};
  };
  if (parser.accept("exponent")) {
    fractal.exponent = parse_whole(parser, 2, kHighestExponent);
  } else if (parser.accept("exterior")) {
    fractal.outside = parse_coloring(Coloring::kTimeModuloNext);
  } else if (parser.accept("interior")) {
    fractal.inside = parse_coloring(Coloring::kModulus);
    if (fractal.inside.kind == Coloring::kModulus) fractal.inside.kind = Coloring::kSquaredModulus;
  } else {
    return false;
  }
  return true;
}

bool accept_interpolation(Parser& parser, VoxelPattern& voxels) {
  if (!parser.accept("interpolate")) return false;
  voxels.filter = static_cast<VoxelPattern::Filter>(parse_whole(parser, 0, VoxelPattern::kTricubic));
  return true;
}

Shared<NamedFile> parse_voxel_file(Parser& parser) {
  parser.expect("df3");
  const Location where = parser.peek().location;
  return share(NamedFile{parse_file_name(parser), where});
}

bool accept_pavement_item(Parser& parser, Pavement& pavement) {
  constexpr int kBeyondAll = 100;
  const auto parse_style = [&] {
    return static_cast<Pavement::Style>(parse_whole(parser, 0, Pavement::kRounded));
  };
  if (parser.accept("number_of_sides")) {
    pavement.sides = parse_whole(parser, 0, kBeyondAll);
  } else if (parser.accept("number_of_tiles")) {
    pavement.polygons = parse_whole(parser, 0, kBeyondAll);
  } else if (parser.accept("pattern")) {
    pavement.number = parse_whole(parser, 0, kBeyondAll);
  } else if (parser.accept("exterior")) {
    pavement.sharp = parse_style();
  } else if (parser.accept("form")) {
    const int form = parse_whole(parser, 0, 3);
    pavement.blunt = static_cast<Pavement::Style>(form % 3);
    pavement.bends_as_hollow = form == 3;
  } else if (parser.accept("interior")) {
    pavement.hollow = parse_style();
  } else {
    return false;
  }
  return true;
}

/// For the patterns that are programs. That of a pavement is made once all its items are known.
CompiledFunction parse_program(Parser& parser, std::string_view keyword, PatternSpec& spec, Location where) {
  spec.pavement = keyword == "pavement" ? std::optional(Pavement{}) : std::nullopt;
  if (spec.pavement) return {};
  if (keyword == "function") return compile(parser, parse_function(parser), where);
  const int number = parse_whole(parser, 0, kPeriodicTilings + 4);
  if (number < 1 || number > kPeriodicTilings + 3)
    fail(where, "a tiling's number is from 1 to {}", kPeriodicTilings + 3);
  if (number == kPeriodicTilings + 1)
    fail_unsupported(where, "POV-Ray's 'tiling {}' is not supported", number);
  if (number > kPeriodicTilings)
    return {number == kPeriodicTilings + 2 ? kites_and_darts() : penrose_rhombs()};
  return {periodic_tiling(number)};
}

void parse_object_pattern(Parser& parser, Use use, PatternSpec& spec) {
  const Parser::Nesting block = parser.open_block();
  std::optional<Node> object = accept_object(parser);
  if (!object) parser.fail_expecting("an object");
  spec.object = share(std::move(*object));
  parser.accept(",");
  spec.pattern.frequency = 0;
  spec.map = parse_blend_list(parser, use, Checks{});
  parser.expect("}");
}

}  // namespace

bool accept_pattern_kind(Parser& parser, Use use, PatternSpec& spec, Shared<Unsupported>& unsupported) {
  if (parser.peek().kind != Token::Kind::kWord) return false;
  const auto* const named = std::ranges::find(kPatterns, parser.peek().text, &NamedPattern::first);
  if (named == kPatterns.end()) return false;
  const Location where = parser.take().location;
  spec.kind = PatternSpec::kPattern;
  Pattern& pattern = spec.pattern;
  if (!is_any_of<Brick>(pattern.kind) || !is_any_of<Brick>(named->second)) pattern.kind = named->second;
  // Scenes have always been free to declare a pattern that is wrong, and not use it.
  const auto defer = [&](const InputError& error) {
    unsupported = share(Unsupported{error.location, {}, std::current_exception()});
  };
  try {
    std::visit(Overloaded{[&](Gradient& gradient) { gradient.direction = parse_unit_vector(parser); },
                          [&](Spiral& spiral) { spiral.arms = std::trunc(parse_single(parser)); },
                          [&](PigmentPattern& /*kind*/) { spec.source = share(parse_pigment(parser, {})); },
                          [&](Incline& incline) { incline = parse_incline(parser); },
                          [&](Fractal& fractal) { parse_fractal(parser, fractal); },
                          [&](VolumePattern& /*kind*/) { parse_object_pattern(parser, use, spec); },
                          [&](ImagePattern& kind) {
                            kind.is_transmit = parse_image_pattern(parser, spec, unsupported);
                          },
                          [&](VoxelPattern& /*kind*/) { spec.voxel_file = parse_voxel_file(parser); },
                          [&](FunctionPattern& /*kind*/) {
                            spec.function = share(parse_program(parser, named->first, spec, where));
                          },
                          [&](Facets& /*kind*/) {
                            if (use != Use::kNormal) fail(where, "facets can only be a normal");
                          },
                          [](auto& /*kind*/) {}},
               pattern.kind);
  } catch (const InputError& error) {
    if (!is_any_of<FunctionPattern, Fractal, Facets>(pattern.kind)) throw;
    defer(error);
  }
  if (is_any_of<Marble, Wood, Spiral>(pattern.kind)) pattern.wave = Pattern::kTriangle;
  if (is_any_of<Checks, Brick, Hexagon, Pyramids, Squares, Triangles>(pattern.kind)) {
    pattern.frequency = 0;
    spec.map = parse_blend_list(parser, use, pattern.kind);
  }
  return true;
}

bool accept_pattern_detail(Parser& parser, PatternSpec& spec) {
  const auto accept = [&]<typename Member>(std::string_view keyword, Member& member) {
    if (!parser.accept(keyword)) return false;
    if constexpr (std::is_same_v<Member, bool>) {
      member = true;
    } else if constexpr (std::is_same_v<Member, float>) {
      member = parse_singles(parser).x;
    } else {
      member = parse_singles(parser);
    }
    return true;
  };
  return std::visit(
      Overloaded{
          [&](Agate& agate) { return accept("agate_turb", agate.turbulence); },
          [&](Brick& brick) { return accept("brick_size", brick.size) || accept("mortar", brick.mortar); },
          [&](Crackle& crackle) {
            return accept("form", crackle.form) || accept("metric", crackle.metric) ||
                   accept("offset", crackle.offset) || accept("solid", crackle.is_solid);
          },
          [&](Quilt& quilt) {
            return accept("control0", quilt.control0) || accept("control1", quilt.control1);
          },
          [&](Facets& facets) { return accept("size", facets.size) || accept("coords", facets.tilt); },
          [&](Fractal& fractal) { return accept_fractal_detail(parser, fractal); },
          [&](VoxelPattern& voxels) { return accept_interpolation(parser, voxels); },
          [&](FunctionPattern& /*kind*/) {
            return spec.pavement && accept_pavement_item(parser, *spec.pavement);
          },
          [](auto& /*kind*/) { return false; }},
      spec.pattern.kind);
}

}  // namespace glint::pov
