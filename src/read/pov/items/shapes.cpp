#include "read/pov/items/shapes.h"

#include <algorithm>

#include "read/pov/adders.h"
#include "read/pov/items/meshes.h"
#include "read/pov/items/solids/algebraic.h"
#include "read/pov/items/solids/blob.h"
#include "read/pov/items/solids/height_field.h"
#include "read/pov/items/solids/isosurface.h"
#include "read/pov/items/solids/parametric.h"
#include "read/pov/items/solids/patch.h"
#include "read/pov/items/solids/swept.h"
#include "read/pov/items/solids/text.h"
#include "read/pov/language/expressions.h"

namespace glint::pov {
namespace {

Shape parse_sphere(Parser& parser) {
  const Vec3d center = parse_vector(parser);
  const double radius = std::abs(parse_next_float(parser));
  if (radius == 0) return Group{};
  return Primitive{SphereAdder{center, radius}};
}

Shape parse_box(Parser& parser) {
  const Vec3d corner = parse_vector(parser);
  const Vec3d opposite = parse_next_vector(parser);
  return Primitive{BoxAdder{corner, opposite}};
}

Shape finish_cone(Parser& parser, const ConeEnd& base, const ConeEnd& top, Location where) {
  if (length(top.center - base.center) < 1e-10)
    fail(where, "both ends are at the same point, so there is no axis");
  parser.accept(",");
  return Primitive{ConeAdder{
      {base.center, std::abs(base.radius)}, {top.center, std::abs(top.radius)}, parser.accept("open")}};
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
  const double distance = parse_next_float(parser);
  return Primitive{[=](const Destination& to) { add_plane(to, unit(normal) * distance, unit(normal)); }};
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
  std::vector<Vec3d> points;
  while (static_cast<double>(points.size()) < count) {
    points.push_back(parse_next_vector(parser));
  }
  // POV-Ray allows no more than rounding. NYU's students type their corners with a few digits.
  const double allowed = parser.rules() == PovRules::kPovRay ? 1e-10 : 1e-3 * polygon_width(points);
  const std::optional<double> warp = polygon_warp(points);
  if (!warp || *warp > allowed) {
    parser.warn(where, warp ? "the polygon's points are not in one plane, so it is left out, as in POV-Ray"
                            : "the polygon's points are in one line, so it is left out");
    return Group{};
  }
  if (parser.rules() == PovRules::kPovRay && std::count(points.begin(), points.end(), points.back()) == 1) {
    parser.warn(where, "the polygon does not end at the point where it starts, and is closed for it");
  }
  return Primitive{
      .add = [=](const Destination& to) { add_polygon(to, points); }, .is_patch = true, .faces_back = true};
}

using Triple = std::array<Vec3d, 3>;

Vec3d flat_normal(const Triple& corners) { return cross(corners[1] - corners[0], corners[2] - corners[0]); }

Shape parse_triangle(Parser& parser) {
  const Location where = parser.peek().location;
  const Triple corners{parse_vector(parser), parse_next_vector(parser), parse_next_vector(parser)};
  if (is_zero(flat_normal(corners))) parser.warn(where, "this triangle has no area");
  return Primitive{
      .add = [=](const Destination& to) { add_triangle(to, corners); }, .is_patch = true, .faces_back = true};
}

Shape parse_smooth_triangle(Parser& parser) {
  const Location where = parser.peek().location;
  Triple corners{};
  Triple normals{};
  for (std::size_t i = 0; i < 3; ++i) {
    corners[i] = parse_next_vector(parser);
    normals[i] = parse_next_vector(parser);
  }
  const Vec3d flat = flat_normal(corners);
  const Vec3d heights{dot(normals[0], flat), dot(normals[1], flat), dot(normals[2], flat)};
  if (parser.rules() == PovRules::kPovRay && smallest(heights) <= 0 && largest(heights) >= 0) {
    parser.warn(where,
                "this triangle's normals are not all on one side of it, so it is left out, as in POV-Ray");
    return Group{};
  }
  // Its outside is the side of its normals.
  if (largest(heights) < 0) {
    std::swap(corners[1], corners[2]);
    std::swap(normals[1], normals[2]);
  }
  return Primitive{[=](const Destination& to) { add_triangle(to, corners, normals); }, true};
}

Shape parse_torus(Parser& parser) {
  const double major = std::abs(parse_float(parser));
  const double minor = std::abs(parse_next_float(parser));
  if (minor == 0) return Group{};
  return Primitive{TorusAdder{major, minor}};
}

Shape parse_disc(Parser& parser) {
  const Vec3d center = parse_vector(parser);
  const Location where = parser.peek().location;
  const Vec3d normal = parse_next_vector(parser);
  if (!has_direction(normal)) fail(where, "the disc's normal is zero, so it has no direction");
  const double radius = std::abs(parse_next_float(parser));
  parser.accept(",");
  const double hole = starts_expression(parser) ? std::abs(parse_float(parser)) : 0;
  return Primitive{[=](const Destination& to) { add_disc(to, center, normal, radius, hole); }};
}

Shape parse_quadric(Parser& parser) {
  const QuadricTerms terms{parse_vector(parser), parse_next_vector(parser), parse_next_vector(parser),
                           parse_next_float(parser)};
  return Primitive{[=](const Destination& to) { add_quadric(to, terms); }};
}

constexpr auto kShapes = std::to_array<ShapeSyntax>({
    {"sphere", parse_sphere},
    {"triangle", parse_triangle},
    {"box", parse_box},
    {"cylinder", parse_cylinder},
    {"cone", parse_cone},
    {"plane", parse_plane, true},
    {"polygon", parse_polygon},
    {"smooth_triangle", parse_smooth_triangle},
    {"quadric", parse_quadric, true},
    {"torus", parse_torus},
    {"disc", parse_disc},
    {"mesh", parse_mesh},
    {"mesh2", parse_mesh2},
    {"blob", parse_blob, false, true},
    {"superellipsoid", parse_superellipsoid, false, true},
    {"prism", parse_prism, false, true},
    {"lathe", parse_lathe, false, true},
    {"sor", parse_sor, false, true},
    {"ovus", parse_ovus, false, true},
    {"sphere_sweep", parse_sphere_sweep, false, true},
    {"text", parse_text, false, true},
    {"isosurface", parse_isosurface, false, true},
    {"parametric", parse_parametric, false, true},
    {"height_field", parse_height_field, false, true},
    {"bicubic_patch", parse_bicubic_patch, false, true},
    {"poly", parse_poly, true, true},
    {"cubic", parse_cubic, true, true},
    {"quartic", parse_quartic, true, true},
    {"polynomial", parse_polynomial, true, true},

});

}  // namespace

const ShapeSyntax* find_shape(const Token& token) {
  const auto* const found = std::find_if(kShapes.begin(), kShapes.end(),
                                         [&](const ShapeSyntax& shape) { return token.is(shape.keyword); });
  return found == kShapes.end() ? nullptr : found;
}

bool accept_open(Parser& parser, Shape& shape) {
  auto* const primitive = std::get_if<Primitive>(&shape);
  auto* const cone = primitive != nullptr ? primitive->add.target<ConeAdder>() : nullptr;
  if (cone == nullptr || !parser.accept("open")) return false;
  cone->open = true;
  return true;
}

}  // namespace glint::pov
