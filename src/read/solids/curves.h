/// @file
/// Splines through points, as cubic pieces.
#pragma once

#include <span>
#include <vector>

#include "scene/bounds.h"
#include "scene/solids/spline.h"

namespace glint {

enum class SplineKind { kLinear, kQuadratic, kCubic, kBezier, kBSpline, kNatural };

using SpaceCurve = CubicOf<Vec3d>;

/// How many points make one piece.
constexpr std::size_t points_per_piece(SplineKind kind) {
  return kind == SplineKind::kLinear ? 2 : (kind == SplineKind::kQuadratic ? 3 : 4);
}

/// For evenly spaced points, and any kind but kNatural. A quadratic spline's first point only sets a slope,
/// and so do a cubic one's first and last.
std::vector<SpaceCurve> spline_through(SplineKind kind, std::span<const Vec3d> points);

/// For values at rising `knots`, of which there must be one. It takes the first three kinds, and kNatural.
PiecewiseCubic interpolate(SplineKind kind, std::span<const double> knots, std::span<const double> values);

/// Circular, to within rounding. The angles are in radians, from +x toward +y.
void add_arc(std::vector<SpaceCurve>& curves, Vec3d center, double radius, double from, double to);

/// The places between -1 and 1 where any coordinate turns back, in order, with those two ends.
std::vector<double> turns_of(const SpaceCurve& curve);
Bounds bounds_of(const SpaceCurve& curve);

/// One coordinate, in single precision. What only rounding keeps from zero becomes zero, so that its degree
/// shows.
Cubic coordinate_of(const SpaceCurve& curve, int axis);

}  // namespace glint
