#include "read/pov/items/solids/swept.h"

#include <algorithm>

#include "base/number.h"
#include "read/pov/adders.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/splines.h"
#include "read/solids/outlines.h"
#include "read/solids/sweeps.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

bool accept_outline_kind(Parser& parser, SplineKind& kind) {
  return accept_spline_kind(
      parser, kind, {SplineKind::kLinear, SplineKind::kQuadratic, SplineKind::kCubic, SplineKind::kBezier});
}

std::size_t parse_point_count(Parser& parser, SplineKind kind, std::size_t least) {
  parser.accept(",");
  const Location where = parser.peek().location;
  const double count = std::trunc(parse_float(parser));
  if (count > limits::kSplinePoints)
    fail_unsupported(where, "this is past the limit of {} points", spelled(limits::kSplinePoints));
  if (count < static_cast<double>(least))
    fail(where, "this shape needs at least {} points, not {}", least, count);
  if (kind == SplineKind::kBezier && std::fmod(count, 4) != 0)
    fail(where, "a bezier_spline needs four points for each piece, and {} are left over",
         std::fmod(count, 4));
  return static_cast<std::size_t>(count);
}

Vec3d parse_next_point(Parser& parser) {
  parser.accept(",");
  const Location where = parser.peek().location;
  return within_limits(parse_vector(parser), where);
}

/// A count, and that many points of the plane z = 0.
std::vector<Vec3d> parse_plane_points(Parser& parser, SplineKind kind, std::size_t least) {
  std::vector<Vec3d> points(parse_point_count(parser, kind, least));
  for (Vec3d& point : points) point = parse_next_point(parser) * Vec3d{1, 1, 0};
  parser.accept(",");
  return points;
}

bool parse_openness(Parser& parser) {
  if (parser.accept("sturm")) parse_switch(parser);
  return parser.accept("open");
}

bool is_same_point(Vec3d a, Vec3d b) { return largest(abs(a - b)) < 1e-10; }

std::vector<Contour> bezier_contours(std::span<const Vec3d> points) {
  std::vector<Contour> contours;
  for (const SpaceCurve& curve : spline_through(SplineKind::kBezier, points)) {
    if (contours.empty() || !is_same_point(contours.back().back().end, curve.start)) contours.emplace_back();
    contours.back().push_back(curve);
  }
  return contours;
}

/// A contour ends where the first point that it passes through comes again.
std::vector<Contour> closed_contours(Parser& parser, SplineKind kind, std::vector<Vec3d> points,
                                     Location where) {
  const std::size_t before = kind == SplineKind::kLinear ? 0 : 1;
  const std::size_t after = kind == SplineKind::kCubic ? 1 : 0;
  std::vector<Contour> contours;
  for (std::size_t first = 0; first + before + 1 + after < points.size();) {
    const Vec3d start = points[first + before];
    std::size_t last = first + before + 1;
    while (last + after < points.size() && !is_same_point(points[last], start)) ++last;
    if (last + after == points.size()) {
      if (kind != SplineKind::kLinear)
        fail(where, "this prism's outline is open: it never comes back to <{}, {}>", start.x, start.y);
      parser.warn(where, "the prism does not end at the point where it starts, and is closed for it");
      points.push_back(start);
    }
    points[last] = start;
    contours.push_back(spline_through(kind, std::span(points).subspan(first, last + after + 1 - first)));
    first = last + after + 1;
  }
  return contours;
}

Shape revolved(const Contour& contour, bool is_squared = false, std::optional<double> center = {}) {
  const std::optional<SharedParts<Outline>> outline = make_outline({&contour, 1});
  return outline ? Shape(Primitive{RevolutionAdder{{{}, *outline, is_squared}, share(contour), center}})
                 : Group{};
}

}  // namespace

Shape parse_prism(Parser& parser) {
  const Location where = parser.peek().location;
  SplineKind kind = SplineKind::kLinear;
  bool is_conic = false;
  for (;;) {
    if (parser.peek().is("linear_sweep") || parser.peek().is("conic_sweep")) {
      is_conic = parser.take().is("conic_sweep");
    } else if (!accept_outline_kind(parser, kind)) {
      break;
    }
  }
  const Vec3f heights = narrow(within_limits({parse_float(parser), parse_next_float(parser), 0}, where));
  const std::vector<Vec3d> points =
      parse_plane_points(parser, kind, points_per_piece(kind) + (kind == SplineKind::kBezier ? 0 : 1));
  const bool is_open = parse_openness(parser);
  const auto outline = make_outline(
      kind == SplineKind::kBezier ? bezier_contours(points) : closed_contours(parser, kind, points, where));
  if (!outline) return Group{};
  return primitive_of(
      Prism{{}, *outline, std::min(heights.x, heights.y), std::max(heights.x, heights.y), is_conic, is_open});
}

Shape parse_lathe(Parser& parser) {
  SplineKind kind = SplineKind::kLinear;
  while (accept_outline_kind(parser, kind)) {
  }
  return revolved(spline_through(kind, parse_plane_points(parser, kind, points_per_piece(kind))));
}

Shape parse_sor(Parser& parser) {
  const Location where = parser.peek().location;
  const std::vector<Vec3d> points = parse_plane_points(parser, SplineKind::kCubic, 4);
  for (std::size_t i = 1; i + 1 < points.size(); ++i) {
    if (std::abs(points[i + 1].y - points[i - 1].y) < 1e-10 || (i > 1 && points[i].y <= points[i - 1].y))
      fail(where, "a sor's points must rise, and those at point {} do not", i + 1);
  }
  return revolved(squared_radius_through(points, parse_openness(parser)), true);
}

Shape parse_ovus(Parser& parser) {
  const Location where = parser.peek().location;
  const Vec3d radii = within_limits({parse_float(parser), parse_next_float(parser), 0}, where);
  if (smallest(radii) < 0) fail(where, "an ovus's radii cannot be negative");
  if (radii.y < 2 * radii.x) return revolved(egg_contour(radii.x, radii.y), false, radii.y / 2);
  if (radii.y == 0) return Group{};
  return Primitive{SphereAdder{{0, radii.x, 0}, radii.y}};
}

Shape parse_sphere_sweep(Parser& parser) {
  SplineKind kind = SplineKind::kLinear;
  if (!accept_spline_kind(parser, kind, {SplineKind::kLinear, SplineKind::kCubic, SplineKind::kBSpline}))
    parser.fail_expecting("'linear_spline', 'cubic_spline' or 'b_spline'");
  const Location where = parser.peek().location;
  std::vector<Vec3d> centers(parse_point_count(parser, kind, points_per_piece(kind)));
  std::vector<double> radii;
  for (Vec3d& center : centers) {
    center = parse_next_point(parser);
    radii.push_back(within_limits({parse_next_float(parser), 0, 0}, where).x);
  }
  parser.accept(",");
  // The search needs no such help.
  if (parser.accept("tolerance")) parse_float(parser);
  return primitive_of(make_sphere_sweep(kind, centers, radii));
}

}  // namespace glint::pov
