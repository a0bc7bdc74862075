#include "read/solids/curves.h"

#include <algorithm>
#include <cassert>
#include <numbers>

namespace glint {
namespace {

SpaceCurve piece_at(SplineKind kind, std::span<const Vec3d> p) {
  switch (kind) {
    case SplineKind::kQuadratic: return {p[1], p[2], (p[1] * 2 - p[0] - p[2]) / 8};
    case SplineKind::kCubic: return SpaceCurve::hermite(p[1], p[2], (p[2] - p[0]) / 2, (p[3] - p[1]) / 2);
    case SplineKind::kBezier: return SpaceCurve::bezier({p[0], p[1], p[2], p[3]});
    case SplineKind::kBSpline:
      return SpaceCurve::hermite((p[0] + p[1] * 4 + p[2]) / 6, (p[1] + p[2] * 4 + p[3]) / 6,
                                 (p[2] - p[0]) / 2, (p[3] - p[1]) / 2);
    default: return {p[0], p[1]};
  }
}

/// The slopes at the knots that leave no kink in the second derivative, and make it zero at the ends.
std::vector<double> natural_slopes(std::span<const double> knots, std::span<const double> secants) {
  std::vector<double> slopes(knots.size());
  std::vector<double> carried(knots.size());
  for (std::size_t i = 0; i < knots.size(); ++i) {
    const double before = i > 0 ? 1 / (knots[i] - knots[i - 1]) : 0;
    const double after = i < secants.size() ? 1 / (knots[i + 1] - knots[i]) : 0;
    const double pivot = 2 * (before + after) - (i > 0 ? before * carried[i - 1] : 0);
    carried[i] = after / pivot;
    slopes[i] = ((i > 0 ? before * (3 * secants[i - 1] - slopes[i - 1]) : 0) +
                 (i < secants.size() ? 3 * after * secants[i] : 0)) /
                pivot;
  }
  for (std::size_t i = secants.size(); i-- > 0;) slopes[i] -= carried[i] * slopes[i + 1];
  return slopes;
}

}  // namespace

std::vector<SpaceCurve> spline_through(SplineKind kind, std::span<const Vec3d> points) {
  assert(kind != SplineKind::kNatural);
  std::vector<SpaceCurve> curves;
  for (std::size_t i = 0; i + points_per_piece(kind) <= points.size();
       i += kind == SplineKind::kBezier ? 4 : 1)
    curves.push_back(piece_at(kind, points.subspan(i)));
  return curves;
}

PiecewiseCubic interpolate(SplineKind kind, std::span<const double> knots, std::span<const double> values) {
  const std::size_t count = knots.size();
  if (count == 1 || (kind == SplineKind::kCubic && count < 4)) {
    const double middle = (values[(count - 1) / 2] + values[count / 2]) / 2;
    return {{0, 1}, {{middle, middle}}};
  }
  std::vector<double> secants;
  for (std::size_t i = 0; i + 1 < count; ++i)
    secants.push_back((values[i + 1] - values[i]) / (knots[i + 1] - knots[i]));
  const std::vector<double> slopes =
      kind == SplineKind::kNatural ? natural_slopes(knots, secants) : std::vector<double>();
  const std::size_t unused = kind == SplineKind::kCubic ? 1 : 0;
  PiecewiseCubic curve{{knots[unused]}};
  for (std::size_t i = unused; i + 1 + unused < count; ++i) {
    const double width = knots[i + 1] - knots[i];
    CubicOf<double> piece{values[i], values[i + 1]};
    if (kind == SplineKind::kQuadratic && count > 2) {
      const std::size_t j = std::max<std::size_t>(i, 1);
      piece.bend = (secants[j - 1] - secants[j]) / (knots[j + 1] - knots[j - 1]) * width * width / 4;
    } else if (kind == SplineKind::kCubic) {
      piece = CubicOf<double>::hermite(piece.start, piece.end, (secants[i - 1] + secants[i]) * width / 2,
                                       (secants[i] + secants[i + 1]) * width / 2);
    } else if (kind == SplineKind::kNatural) {
      piece = CubicOf<double>::hermite(piece.start, piece.end, slopes[i] * width, slopes[i + 1] * width);
    }
    curve.knots.push_back(knots[i + 1]);
    curve.pieces.push_back(piece);
  }
  return curve;
}

void add_arc(std::vector<SpaceCurve>& curves, Vec3d center, double radius, double from, double to) {
  const int count = static_cast<int>(std::ceil((to - from) / (std::numbers::pi / 8)));
  for (int i = 0; i < count; ++i) {
    const double step = (to - from) / count;
    const auto spoke = [&](double steps) {
      return Vec3d{std::cos(from + step * steps), std::sin(from + step * steps), 0} * radius;
    };
    const auto tangent = [&](double steps) { return cross({0, 0, 4 * std::tan(step / 4)}, spoke(steps)); };
    curves.push_back(SpaceCurve::hermite(curves.empty() ? center + spoke(i) : curves.back().end,
                                         center + spoke(i + 1), tangent(i), tangent(i + 1)));
  }
}

std::vector<double> turns_of(const SpaceCurve& curve) {
  constexpr double kLeastGap = 1e-6;
  std::vector<double> turns{-1, 1};
  for (int axis = 0; axis < 3 && !curve.is_straight(); ++axis) {
    const double a = 3 * curve.twist[axis];
    const double b = curve.bend[axis];
    const double c = -curve.slope(0)[axis];
    const double q = -(b + std::copysign(std::sqrt(b * b - a * c), b));
    for (const double turn : {q / a, c / q}) {
      if (std::abs(turn) < 1 &&
          std::ranges::none_of(turns, [&](double known) { return std::abs(known - turn) < kLeastGap; }))
        turns.push_back(turn);
    }
  }
  std::sort(turns.begin(), turns.end());
  return turns;
}

Bounds bounds_of(const SpaceCurve& curve) {
  Bounds bounds = Bounds::nothing();
  for (const double turn : turns_of(curve)) bounds.include(narrow(curve.at(turn)));
  return bounds;
}

Cubic coordinate_of(const SpaceCurve& curve, int axis) {
  const double least = 1e-9 * (std::abs(curve.start[axis]) + std::abs(curve.end[axis]));
  const auto tidy = [&](Vec3d term) {
    return std::abs(term[axis]) > least ? static_cast<float>(term[axis]) : 0;
  };
  return {narrow(curve.start)[axis], narrow(curve.end)[axis], tidy(curve.bend), tidy(curve.twist)};
}

}  // namespace glint
