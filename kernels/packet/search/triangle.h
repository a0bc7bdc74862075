/// @file
/// A watertight triangle test, for many rays against one triangle or one ray against many.
#pragma once

#include "kernels/geometry.h"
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
  const Vector x_axis = select(abs(d.x) > abs(d.z), Vector{-d.y, d.x, zero}, Vector{zero, -d.z, d.y});
  const Vector y_axis = cross(d, x_axis);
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

/// The corners of a leaf's triangles, laid out as Geometry::corners describes.
struct CornerRows {
  const float* values;
  std::size_t count;
};

/// Triangle `index` in every lane.
HWY_INLINE Corners splat_triangle(CornerRows rows, std::size_t index) {
  const auto row = [&](std::size_t r) GLINT_INLINED { return splat(rows.values[r * rows.count + index]); };
  return {{row(0), row(1), row(2)}, {row(3), row(4), row(5)}, {row(6), row(7), row(8)}};
}

/// A triangle in each lane, from `first` on.
HWY_INLINE Corners load_triangles(CornerRows rows, std::size_t first) {
  const auto row = [&](std::size_t r)
                       GLINT_INLINED { return hn::LoadU(kFloats, rows.values + r * rows.count + first); };
  return {{row(0), row(1), row(2)}, {row(3), row(4), row(5)}, {row(6), row(7), row(8)}};
}

/// A bit for each triangle that the line of one of the rays passes through.
HWY_INLINE std::uint32_t pierced_triangles(CornerRows rows, const Projection& projection, Mask rays) {
  std::uint32_t pierced = 0;
  if (rays_go_in_lanes(rays, rows.count)) {
    for (std::size_t i = 0; i < rows.count; ++i) {
      const Mask inside = is_inside(corner_weights(projection, splat_triangle(rows, i)));
      pierced |= static_cast<std::uint32_t>(any(inside & rays)) << i;
    }
    return pierced;
  }
  for (std::size_t first = 0; first < rows.count; first += kLanes) {
    const Corners corners = load_triangles(rows, first);
    Mask inside = no_lanes();
    for (std::uint32_t rest = bits(rays); rest != 0; rest &= rest - 1) {
      inside = inside | is_inside(corner_weights(splat_lane(projection, std::countr_zero(rest)), corners));
    }
    pierced |= bits(inside) << first;
  }
  return pierced & lowest_bits(rows.count);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
