#include "read/pov/objects.h"

#include <algorithm>

#include "read/pov/colors.h"
#include "read/pov/expressions.h"
#include "read/pov/textures.h"
#include "read/pov/transforms.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

Shape nothing() { return UnionShape{std::make_shared<const std::vector<Node>>()}; }

Shape parse_sphere(Parser& parser) {
  return SphereShape{parse_vector(parser), std::abs(parse_next_float(parser))};
}

Shape parse_box(Parser& parser) { return BoxShape{parse_vector(parser), parse_next_vector(parser)}; }

Shape finish_cone(Parser& parser, const ConeEnd& base, const ConeEnd& top, Location where) {
  if (length(top.center - base.center) < 1e-10) {
    fail(where, "both ends are at the same point, so there is no axis");
  }
  parser.accept(",");
  return ConeShape{
      {base.center, std::abs(base.radius)}, {top.center, std::abs(top.radius)}, parser.accept("open")};
}

Shape parse_cylinder(Parser& parser) {
  const Location where = parser.peek().location;
  const Vec3d base = parse_vector(parser);
  const ConeEnd top{parse_next_vector(parser), parse_next_float(parser)};
  return finish_cone(parser, {base, top.radius}, top, where);
}

Shape parse_cone(Parser& parser) {
  const Location where = parser.peek().location;
  const ConeEnd base{parse_vector(parser), parse_next_float(parser)};
  return finish_cone(parser, base, {parse_next_vector(parser), parse_next_float(parser)}, where);
}

Shape parse_plane(Parser& parser) {
  const Location where = parser.peek().location;
  const Vec3d normal = parse_vector(parser);
  if (!has_direction(normal)) fail(where, "the plane's normal is zero, so it has no direction");
  return PlaneShape{unit(normal), parse_next_float(parser)};
}

double polygon_width(std::span<const Vec3d> points) {
  double width = 0;
  for (const Vec3d point : points) width = std::max(width, length(point - points[0]));
  return width;
}

Shape parse_polygon(Parser& parser) {
  const Location where = parser.peek().location;
  const double count = std::trunc(parse_float(parser));
  if (count < 3) fail(where, "a polygon needs at least three points");
  PolygonShape polygon;
  while (static_cast<double>(polygon.points.size()) < count) {
    polygon.points.push_back(parse_next_vector(parser));
  }
  // POV-Ray allows no more than rounding. NYU's students type their corners with a few digits.
  const double allowed = parser.rules == PovRules::kPovRay ? 1e-10 : 1e-3 * polygon_width(polygon.points);
  const std::optional<double> warp = polygon_warp(polygon.points);
  if (!warp || *warp > allowed) {
    parser.warn(where, warp ? "the polygon's points are not in one plane, so it is left out, as in POV-Ray"
                            : "the polygon's points are in one line, so it is left out");
    return nothing();
  }
  if (parser.rules == PovRules::kPovRay &&
      std::count(polygon.points.begin(), polygon.points.end(), polygon.points.back()) == 1) {
    parser.warn(where, "the polygon does not end at the point where it starts, and is closed for it");
  }
  return polygon;
}

Shape checked_triangle(Parser& parser, const TriangleShape& triangle, Location where) {
  const auto& [a, b, c] = triangle.corners;
  if (is_zero(cross(b - a, c - a))) parser.warn(where, "this triangle has no area");
  return triangle;
}

Shape parse_triangle(Parser& parser) {
  const Location where = parser.peek().location;
  return checked_triangle(
      parser, {{parse_vector(parser), parse_next_vector(parser), parse_next_vector(parser)}, std::nullopt},
      where);
}

bool lie_on_one_side(const std::array<Vec3d, 3>& normals, const std::array<Vec3d, 3>& corners) {
  const Vec3d flat = cross(corners[1] - corners[0], corners[2] - corners[0]);
  const Vec3d heights{dot(normals[0], flat), dot(normals[1], flat), dot(normals[2], flat)};
  return smallest(heights) > 0 || largest(heights) < 0;
}

Shape parse_smooth_triangle(Parser& parser) {
  const Location where = parser.peek().location;
  std::array<Vec3d, 3> corners{};
  std::array<Vec3d, 3> normals{};
  for (std::size_t i = 0; i < 3; ++i) {
    corners[i] = parse_next_vector(parser);
    normals[i] = parse_next_vector(parser);
  }
  if (parser.rules == PovRules::kPovRay && !lie_on_one_side(normals, corners)) {
    parser.warn(where,
                "this triangle's normals are not all on one side of it, so it is left out, as in POV-Ray");
    return nothing();
  }
  return checked_triangle(parser, {corners, normals}, where);
}

Shape parse_quadric(Parser& parser) {
  return QuadricTerms{parse_vector(parser), parse_next_vector(parser), parse_next_vector(parser),
                      parse_next_float(parser)};
}

Shape parse_light(Parser& parser) {
  const Vec3d position = parse_vector(parser);
  parser.accept(",");
  if (parser.peek().is("}")) {
    parser.warn(parser.peek().location, "this light has no colour, so it is black, as in POV-Ray");
    return LightShape{position, {}};
  }
  return LightShape{position, parse_color(parser).xyz()};
}

struct Primitive {
  std::string_view keyword;
  Shape (*parse)(Parser&);
};

constexpr auto kPrimitives = std::to_array<Primitive>({
    {"sphere", parse_sphere},
    {"triangle", parse_triangle},
    {"box", parse_box},
    {"cylinder", parse_cylinder},
    {"cone", parse_cone},
    {"plane", parse_plane},
    {"polygon", parse_polygon},
    {"smooth_triangle", parse_smooth_triangle},
    {"quadric", parse_quadric},
    {"light_source", parse_light},
});

/// A loop that divides by its counter makes one such object, which POV-Ray never shows.
void drop_if_infinite(Parser& parser, Node& node, std::int64_t infinities_before) {
  if (parser.infinities_used == infinities_before) return;
  parser.warn(node.location, "this object's place or size is not finite, so it is left out");
  node.shape = nothing();
  node.transform = {};
}

void parse_modifiers(Parser& parser, Node& node) {
  while (!parser.accept("}")) {
    const std::int64_t infinities = parser.infinities_used;
    if (accept_texture_part(parser, node.texture)) continue;
    if (const std::optional<Transform> transform = accept_transform(parser)) {
      node.transform = node.transform.then(*transform);
      if (node.texture) node.texture->pigment.transform = node.texture->pigment.transform.then(*transform);
      drop_if_infinite(parser, node, infinities);
    } else if (parser.accept("texture")) {
      const bool is_layer = node.texture.has_value();
      node.texture = parse_texture(parser);
      node.texture->covers_another = node.texture->covers_another || is_layer;
    } else if (parser.accept("interior")) {
      node.interior = parse_interior(parser, node.interior.value_or(Interior{}));
    } else if (auto* const cone = std::get_if<ConeShape>(&node.shape);
               cone != nullptr && parser.accept("open")) {
      cone->open = true;
    } else if (starts_color_keyword(parser) || parser.symbols.is_color(parser.peek().text)) {
      parser.warn(parser.peek().location, "a colour outside a pigment is ignored, as in POV-Ray");
      parse_color(parser);
    } else {
      parser.fail_expecting(parser.peek().is(",") ? "a modifier (is this a decimal comma?)"
                                                  : "a texture, a transformation or '}'");
    }
  }
}

Node parse_members(Parser& parser, Location where) {
  Node node{.noun = "union", .location = where, .shape_count = 0};
  std::vector<Node> members;
  while (std::optional<Node> member = accept_object(parser)) {
    node.shape_count += member->shape_count;
    node.depth = std::max(node.depth, member->depth + 1);
    if (node.depth > limits::kNesting) {
      fail(where, "unions are nested past the limit of {}", limits::kNesting);
    }
    if (node.shape_count > limits::kPovShapes) {
      fail(where, "this union is past the limit of 20 million shapes");
    }
    if (member->shape_count > 0 && !parser.is_rehearsing()) members.push_back(std::move(*member));
  }
  node.shape = UnionShape{std::make_shared<const std::vector<Node>>(std::move(members))};
  return node;
}

Node parse_wrapped(Parser& parser) {
  std::optional<Node> node = parser.accept_declared<Node>();
  if (!node) node = accept_object(parser);
  if (!node) parser.fail_expecting("an object");
  return std::move(*node);
}

template <typename ParseContent>
Node parse_block(Parser& parser, const ParseContent& parse_content) {
  const Location where = parser.take().location;
  const Parser::Nesting block = parser.open_block();
  Node node = parse_content(where);
  parse_modifiers(parser, node);
  ++parser.objects_parsed;
  return node;
}

}  // namespace

std::optional<Node> accept_object(Parser& parser) {
  const Token& token = parser.peek();
  if (token.is("union") || token.is("composite")) {
    return parse_block(parser, [&](Location where) { return parse_members(parser, where); });
  }
  if (token.is("object")) {
    return parse_block(parser, [&](Location /*where*/) { return parse_wrapped(parser); });
  }
  for (const Primitive& primitive : kPrimitives) {
    if (!token.is(primitive.keyword)) continue;
    return parse_block(parser, [&](Location where) {
      std::optional<Node> declared =
          primitive.parse == parse_light ? parser.accept_declared<Node>() : std::nullopt;
      if (declared) return std::move(*declared);
      const std::int64_t infinities = parser.infinities_used;
      Node node{primitive.keyword, where, primitive.parse(parser)};
      drop_if_infinite(parser, node, infinities);
      return node;
    });
  }
  return parser.accept_declared<Node>();
}

}  // namespace glint::pov
