#include "read/pov/language/splines.h"

#include <algorithm>

#include "base/number.h"
#include "read/pov/language/expressions.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

/// In the order of SplineKind.
constexpr auto kSplineNames = std::to_array<std::string_view>(
    {"linear_spline", "quadratic_spline", "cubic_spline", "bezier_spline", "b_spline", "natural_spline"});

bool accept_interpolation(Parser& parser, SplineKind& kind) {
  return accept_spline_kind(
      parser, kind, {SplineKind::kLinear, SplineKind::kQuadratic, SplineKind::kCubic, SplineKind::kNatural});
}

std::vector<PiecewiseCubic> interpolated(Parser& parser, const std::map<double, Numbers>& points,
                                         SplineKind kind, Location where) {
  // So many points take as long as a loop's turn.
  constexpr std::int64_t kPointsPerTurn = 8;
  parser.count_turns(where, "this spline", std::ssize(points) / kPointsPerTurn);
  std::vector<double> knots;
  std::size_t size = 2;
  for (const auto& [knot, value] : points) {
    knots.push_back(knot);
    size = std::max(size, value.size);
  }
  std::vector<PiecewiseCubic> parts;
  for (std::size_t part = 0; part < size; ++part) {
    std::vector<double> values;
    values.reserve(points.size());
    for (const auto& [knot, value] : points) values.push_back(value[part]);
    parts.push_back(interpolate(kind, knots, values));
  }
  return parts;
}

}  // namespace

bool accept_spline_kind(Parser& parser, SplineKind& kind, std::initializer_list<SplineKind> allowed) {
  const auto* const named = std::ranges::find_if(
      allowed, [&](SplineKind each) { return parser.accept(kSplineNames[static_cast<std::size_t>(each)]); });
  if (named != allowed.end()) kind = *named;
  return named != allowed.end();
}

Spline parse_spline(Parser& parser) {
  const Location where = parser.peek().location;
  const Parser::Nesting block = parser.open_block();
  Spline spline = parser.accept_declared<Spline>().value_or(Spline{});
  while (!parser.peek().is("}")) {
    if (accept_interpolation(parser, spline.kind)) continue;
    const double knot = parse_float(parser);
    parser.accept(",");
    const Location place = parser.peek().location;
    spline.points[knot] = usable(parser, parse_expression(parser), place);
    parser.accept(",");
    if (spline.points.size() > limits::kSplinePoints)
      fail_unsupported(where, "this spline is past the limit of {} points", spelled(limits::kSplinePoints));
  }
  if (spline.points.empty()) fail(where, "a spline needs at least one point");
  spline.parts = interpolated(parser, spline.points, spline.kind, where);
  parser.take();
  return spline;
}

Numbers parse_spline_call(Parser& parser, const Spline& spline) {
  const Location where = parser.peek().location;
  const Parser::Nesting nesting(parser, where);
  parser.expect("(");
  const double at = parse_float(parser);
  SplineKind kind = spline.kind;
  if (parser.accept(",") && !accept_interpolation(parser, kind)) parser.fail_expecting("a kind of spline");
  parser.expect(")");
  const auto evaluated = [&](const std::vector<PiecewiseCubic>& parts) {
    Numbers value{.size = parts.size()};
    for (std::size_t i = 0; i < parts.size(); ++i) value.parts[i] = parts[i].at(at);
    return value;
  };
  return kind == spline.kind ? evaluated(spline.parts)
                             : evaluated(interpolated(parser, spline.points, kind, where));
}

}  // namespace glint::pov
