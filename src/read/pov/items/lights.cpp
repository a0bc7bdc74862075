#include "read/pov/items/lights.h"

#include "read/pov/items/modifiers.h"
#include "read/pov/items/objects.h"
#include "read/pov/language/colors.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/transforms.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

struct AreaSpec {
  Vec3d side1{}, side2{};
  int count1 = 0, count2 = 0;
  double adaptive = 100;
  bool jitters = false, is_round = false, faces_point = false;
  bool lights_from_all = false;
};

struct LightSpec {
  enum Kind { kPoint, kFill, kSpot, kCylinder };

  Location location;
  Vec3d position, color;
  Vec3d target{0, 0, 1};
  Kind kind = kPoint;
  bool is_parallel = false;
  bool lights_media = true, is_dimmed_by_air = false;
  double radius = 0, falloff = 0, tightness = 0;  ///< A spot's first two are in degrees.
  double fade_distance = 0, fade_power = 0;
  AreaSpec area;

  void move(const Transform& transform) {
    position = transform.point(position);
    target = transform.point(target);
    area.side1 = transform.vector(area.side1);
    area.side2 = transform.vector(area.side2);
  }
};

Light::Kind lower_kind(const LightSpec& spec) {
  const Vec3f position = narrow(within_limits(spec.position, spec.location));
  const Color intensity = narrow(spec.color) * kWhiteLevel;
  if (spec.kind != LightSpec::kSpot && !spec.is_parallel) return PointLight{position, intensity, false};
  if (!has_direction(spec.target - spec.position))
    fail(spec.location, "this light's 'point_at' is its own place, so it has no direction");
  const Vec3f axis = narrow(unit(spec.target - spec.position));
  const auto tightness = static_cast<float>(spec.tightness);
  if (spec.kind == LightSpec::kCylinder)
    return DirectionalLight{-axis, intensity, position,
                            LightCylinder{static_cast<float>(spec.radius),
                                          static_cast<float>(std::max(spec.falloff, 1e-20)), tightness}};
  if (spec.is_parallel) return DirectionalLight{-axis, intensity, position};
  const auto inner = static_cast<float>(std::cos(radians(spec.radius)));
  // A cone that is wider than a half of space has no edge, and an edge that lies within it is sharp.
  const float outer = inner > 0 ? std::min(static_cast<float>(std::cos(radians(spec.falloff))), inner) : -2;
  return SpotLight{position, axis, intensity, inner, outer, false, tightness};
}

Light lower_light(const LightSpec& spec) {
  Light light{.kind = lower_kind(spec),
              .location = spec.location,
              .is_shadowless = spec.kind == LightSpec::kFill,
              .is_matt = spec.kind == LightSpec::kFill,
              .lights_media = spec.lights_media && spec.kind != LightSpec::kFill,
              .is_dimmed_by_air = spec.lights_media && spec.is_dimmed_by_air};
  if (spec.fade_power > 0 && spec.fade_distance > 0)
    light.fading = {static_cast<float>(spec.fade_distance), static_cast<float>(spec.fade_power)};
  if (const AreaSpec& area = spec.area; area.count1 > 0) {
    const bool is_round = (area.is_round || area.faces_point) && std::min(area.count1, area.count2) > 1;
    light.grid = {narrow(within_limits(area.side1, spec.location)),
                  narrow(within_limits(area.side2, spec.location)),
                  area.count1,
                  area.count2,
                  static_cast<int>(std::clamp(area.adaptive, 0.0, 100.0)),
                  area.jitters,
                  is_round,
                  area.faces_point,
                  area.lights_from_all};
    if (spec.is_parallel) light.grid->parallel_from = static_cast<float>(length(spec.target - spec.position));
  }
  return light;
}

int parse_grid_side(Parser& parser) {
  const Location where = parser.peek().location;
  const double count = parse_next_float(parser);
  if (count < 1 || count >= limits::kShadowGridSide + 1)
    fail_unsupported(where, "an area_light has from 1 to the limit of {} points a side",
                     limits::kShadowGridSide);
  return static_cast<int>(count);
}

bool accept_area_item(Parser& parser, AreaSpec& area) {
  if (parser.accept("area_light")) {
    area.side1 = parse_vector(parser);
    area.side2 = parse_next_vector(parser);
    area.count1 = parse_grid_side(parser);
    area.count2 = parse_grid_side(parser);
  } else if (parser.accept("adaptive")) {
    area.adaptive = parse_float(parser);
  } else if (parser.accept("jitter")) {
    area.jitters = true;
  } else if (parser.accept("area_illumination")) {
    area.lights_from_all = parse_switch(parser);
  } else if (parser.accept("circular")) {
    area.is_round = true;
  } else if (parser.accept("orient")) {
    area.faces_point = true;
  } else {
    return false;
  }
  return true;
}

bool accept_light_item(Parser& parser, LightSpec& spec) {
  using Amount = std::pair<std::string_view, double LightSpec::*>;
  for (const auto& [name, member] : {Amount{"radius", &LightSpec::radius},
                                     {"falloff", &LightSpec::falloff},
                                     {"tightness", &LightSpec::tightness},
                                     {"fade_distance", &LightSpec::fade_distance},
                                     {"fade_power", &LightSpec::fade_power}}) {
    if (!parser.accept(name)) continue;
    spec.*member = parse_float(parser);
    return true;
  }
  if (parser.peek().is("spotlight") || parser.peek().is("cylinder")) {
    const bool is_spot = parser.take().is("spotlight");
    spec.kind = is_spot ? LightSpec::kSpot : LightSpec::kCylinder;
    spec.radius = is_spot ? 30 : 0.75;
    spec.falloff = is_spot ? 45 : 1;
    spec.tightness = 0;
    spec.is_parallel = spec.is_parallel || !is_spot;
  } else if (parser.accept("shadowless")) {
    spec.kind = LightSpec::kFill;
  } else if (parser.accept("parallel")) {
    spec.is_parallel = true;
  } else if (parser.accept("point_at")) {
    spec.target = parse_vector(parser);
  } else if (parser.accept("media_interaction")) {
    spec.lights_media = parse_switch(parser);
  } else if (parser.accept("media_attenuation")) {
    spec.is_dimmed_by_air = parse_switch(parser);
  } else {
    return accept_area_item(parser, spec.area);
  }
  return true;
}

/// An object in a block of its own, which is moved before the modifiers that follow it there.
Node parse_attached(Parser& parser, Vec3d position) {
  const Parser::Nesting block = parser.open_block();
  std::optional<Node> look = accept_object(parser);
  if (!look) parser.fail_expecting("an object");
  move(*look, Transform::translation(position));
  parse_modifiers(parser, *look);
  return std::move(*look);
}

}  // namespace

Node parse_light(Parser& parser, Location where) {
  LightSpec spec{where, parse_vector(parser)};
  parser.accept(",");
  const bool has_color = !parser.peek().is("}");
  if (!has_color)
    parser.warn(parser.peek().location, "this light has no colour, so it is black, as in POV-Ray");
  spec.color = has_color ? parse_color(parser).xyz() : Vec3d{};

  Node node{.noun = "light_source", .location = where};
  std::optional<Node> look;
  std::optional<Node> window;
  for (bool goes_on = true; goes_on;) {
    if (const std::optional<Transform> transform = accept_transform(parser)) {
      spec.move(*transform);
      if (look) move(*look, *transform);
      if (window) move(*window, *transform);
    } else if (parser.accept("looks_like")) {
      look = parse_attached(parser, spec.position);
      look->hidden_from |= kShadowRays;
    } else if (parser.peek().is("photons")) {
      parser.skip_unsupported_block();
    } else if (parser.accept("projected_through")) {
      window = parse_attached(parser, {});
      count_member(node, *window, where);
    } else {
      goes_on = accept_light_item(parser, spec);
    }
  }
  node.shape = LightSource{[spec](Scene& scene, const Transform& transform) {
                             LightSpec placed = spec;
                             placed.move(transform);
                             scene.lights.push_back(lower_light(placed));
                           },
                           window ? share(std::move(*window)) : nullptr};
  if (!look) return node;
  Node both{.noun = "light_source", .location = where, .shape = Group{share(std::vector{node, *look})}};
  count_member(both, *look, where);
  return both;
}

}  // namespace glint::pov
