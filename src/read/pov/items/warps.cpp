#include "read/pov/items/warps.h"

#include <algorithm>

#include "base/text.h"
#include "read/pov/language/expressions.h"

namespace glint::pov {
namespace {

Repetition parse_repetition(Parser& parser) {
  const Location where = parser.peek().location;
  const Vec3f step = parse_singles(parser);
  const auto marked = [](Vec3f v) {
    return Vec3f{v.x != 0 ? 1.0F : 0, v.y != 0 ? 1.0F : 0, v.z != 0 ? 1.0F : 0};
  };
  Repetition warp{marked(step), step.x + step.y + step.z};
  if (length(warp.axis) != 1) fail(where, "a warp repeats along just one axis");
  for (;;) {
    if (parser.accept("offset")) {
      warp.offset = parse_singles(parser);
    } else if (parser.accept("flip")) {
      warp.flip = all_axes(1.0F) - marked(parse_singles(parser)) * 2.0F;
    } else {
      return warp;
    }
  }
}

/// A repeated hole must lie within its block, so it is moved in, and the block grows.
BlackHole fitted_to_block(BlackHole hole, Parser& parser, Location where) {
  for (float Vec3f::*const axis : {&Vec3f::x, &Vec3f::y, &Vec3f::z}) {
    if (hole.period.*axis <= 0) continue;
    hole.center.*axis = std::max(hole.center.*axis, hole.radius);
    const float needed = hole.center.*axis + hole.radius + hole.scatter.*axis;
    if (hole.period.*axis >= needed) continue;
    hole.period.*axis = needed;
    parser.warn(where, "this black hole's 'repeat' is too small for it, and grows");
  }
  return hole;
}

BlackHole parse_black_hole(Parser& parser) {
  const Location where = parser.peek().location;
  BlackHole hole{parse_singles(parser), static_cast<float>(parse_next_float(parser))};
  for (;;) {
    if (parser.accept("strength")) {
      hole.strength = parse_single(parser);
    } else if (parser.accept("falloff")) {
      hole.falloff = parse_single(parser);
    } else if (parser.accept("inverse")) {
      hole.pushes = true;
    } else if (parser.accept("type")) {
      if (parse_float(parser) >= 1) hole.radius = 0;  // POV-Ray's other types do nothing.
    } else if (parser.accept("repeat")) {
      hole.period = parse_singles(parser);
    } else if (parser.accept("turbulence")) {
      hole.scatter = parse_singles(parser);
    } else {
      return fitted_to_block(hole, parser, where);
    }
  }
}

UvProjection parse_unrolling(Parser& parser, UvProjection warp) {
  if (warp.kind == UvProjection::kPlane && starts_expression(parser)) {
    warp.orientation = parse_unit_vector(parser);
    warp.size = static_cast<float>(parse_next_float(parser));
  }
  for (;;) {
    if (parser.accept("orientation")) {
      warp.orientation = parse_unit_vector(parser);
    } else if (parser.accept("dist_exp")) {
      warp.growth = parse_single(parser);
    } else if (warp.kind == UvProjection::kTorus && parser.accept("major_radius")) {
      warp.size = parse_single(parser);
    } else {
      return warp;
    }
  }
}

Warp parse_warp_content(Parser& parser, Shared<Unsupported>& unsupported) {
  if (parser.accept("repeat")) return parse_repetition(parser);
  if (parser.accept("black_hole")) return parse_black_hole(parser);
  if (parser.accept("planar")) return parse_unrolling(parser, {UvProjection::kPlane});
  if (parser.accept("spherical")) return parse_unrolling(parser, {UvProjection::kSphere});
  if (parser.accept("cylindrical")) return parse_unrolling(parser, {UvProjection::kCylinder});
  if (parser.accept("cubic")) return UvProjection{UvProjection::kCube};
  if (parser.accept("toroidal")) return parse_unrolling(parser, {UvProjection::kTorus, 1});
  std::optional<Turbulence> turbulence;
  while (accept_turbulence_item(parser, turbulence)) {
  }
  if (turbulence) return *turbulence;
  if (!parser.is_unsupported_next()) parser.fail_expecting("a kind of warp");
  unsupported = parser.skip_unsupported_rest();
  return Turbulence{};
}

}  // namespace

Warp parse_warp(Parser& parser, Shared<Unsupported>& unsupported) {
  const Parser::Nesting block = parser.open_block();
  const Warp warp = parse_warp_content(parser, unsupported);
  parser.expect("}");
  return warp;
}

bool accept_turbulence_item(Parser& parser, std::optional<Turbulence>& turbulence) {
  constexpr double kMostOctaves = 10;
  Turbulence changed = turbulence.value_or(Turbulence{});
  if (parser.accept("turbulence")) {
    changed.amount = parse_singles(parser);
  } else if (parser.accept("octaves")) {
    changed.octaves = static_cast<int>(std::clamp(parse_float(parser), 1.0, kMostOctaves));
  } else if (parser.accept("omega")) {
    changed.omega = parse_single(parser);
  } else if (parser.accept("lambda")) {
    changed.lambda = parse_single(parser);
  } else {
    return false;
  }
  turbulence = changed;
  return true;
}

}  // namespace glint::pov
