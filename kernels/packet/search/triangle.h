/// @file
/// A watertight triangle test.
#pragma once

#include "kernels/packet/search/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Flattens space along a ray, so that the ray becomes the point (0, 0).
///
/// A corner lands on the same spot whichever triangle it belongs to, so neighbours agree exactly on the
/// side of their shared edge that the ray passes, and nothing slips between them. The idea is that of Woop,
/// Benthin and Wald, "Watertight Ray/Triangle Intersection" (2013).
struct Projection {
  Vector x_axis, y_axis;
  Float x_offset, y_offset;
};

HWY_INLINE Projection project_along(const Vector& origin, const Vector& direction) {
  const Vector& d = direction;
  const Float zero = splat(0.0F);
  Vector x_axis = select(abs(d.x) > abs(d.z), Vector{-d.y, d.x, zero}, Vector{zero, -d.z, d.y});
  Vector y_axis = cross(d, x_axis);
  return {x_axis, y_axis, -dot(origin, x_axis), -dot(origin, y_axis)};
}

HWY_INLINE Projection splat_lane(const Projection& p, int lane) {
  return {splat_lane(p.x_axis, lane), splat_lane(p.y_axis, lane), splat_lane(p.x_offset, lane),
          splat_lane(p.y_offset, lane)};
}

struct FlatPoint {
  Float x, y;
};

HWY_INLINE FlatPoint project(const Projection& p, const Vector& v) {
  return {fma(v.x, p.x_axis.x, fma(v.y, p.x_axis.y, fma(v.z, p.x_axis.z, p.x_offset))),
          fma(v.x, p.y_axis.x, fma(v.y, p.y_axis.y, fma(v.z, p.y_axis.z, p.y_offset)))};
}

/// Not fused: swapping the ends must give exactly the opposite number.
HWY_INLINE Float edge_side(const FlatPoint& a, const FlatPoint& b) { return a.x * b.y - a.y * b.x; }

struct Corners {
  Vector a, b, c;
};

/// Each corner's share in the point where the ray meets the triangle's plane, up to a common factor.
HWY_INLINE Vector corner_weights(const Projection& projection, const Corners& corners) {
  const FlatPoint a = project(projection, corners.a);
  const FlatPoint b = project(projection, corners.b);
  const FlatPoint c = project(projection, corners.c);
  return {edge_side(b, c), edge_side(c, a), edge_side(a, b)};
}

/// Edges count as inside. A triangle that is seen exactly edge-on has no inside.
HWY_INLINE Mask is_inside(const Vector& weights) {
  return (smallest(weights) >= 0) ^ (largest(weights) <= 0);
}

/// `shape(row)` reads a row of a leaf.
template <typename Read>
HWY_INLINE Corners read_corners(const Read& shape) {
  const auto corner = [&](std::size_t row) GLINT_INLINED {
    return Vector{shape(row), shape(row + 1), shape(row + 2)};
  };
  return {corner(kFirstShapeRow), corner(kFirstShapeRow + 3), corner(kFirstShapeRow + 6)};
}

/// Outward, and twice as long as the area. Its direction is right even for a sliver.
HWY_INLINE Vector plane_normal(const Corners& corners) {
  Vector u = corners.b - corners.a;
  Vector v = corners.c - corners.a;
  return {difference_of_products(u.y, v.z, u.z, v.y), difference_of_products(u.z, v.x, u.x, v.z),
          difference_of_products(u.x, v.y, u.y, v.x)};
}

/// See HitBatch::plane_magnitude.
HWY_INLINE Float plane_magnitude(const Corners& corners, const Vector& normal) {
  return dot(abs(normal), max(abs(corners.a), max(abs(corners.b), abs(corners.c))));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
