/// @file
/// A leaf's triangles, set up once for all the rays of a pencil. Their edge functions are those of Olano and
/// Greer, "Triangle Scan Conversion using 2D Homogeneous Coordinates" (1997), which need no clipping where a
/// triangle crosses the plane of the apex.
#pragma once

#include "kernels/packet/pencils/pencil.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// One triangle in each lane, or the same in all of them.
struct ProjectedTriangle {
  /// Where inset() is between 0 and this, rounding decides whether a ray is inside.
  static constexpr float kDoubtfulInset = 2;

  /// Inside, each of these has a positive product with (u, v, 1).
  std::array<Vector, 3> edges;
  /// A point's product with the normal grows along the rays, and in the plane is between `near` and `far`.
  Vector normal;
  Float near, far;

  /// How far inside the triangle a point is.
  HWY_INLINE Float inset(Float u, Float v) const {
    const auto side = [&](const Vector& edge)
                          GLINT_INLINED { return fma(edge.x, u, fma(edge.y, v, edge.z)); };
    return min(min(side(edges[0]), side(edges[1])), side(edges[2]));
  }

  /// False where one edge has all of the footprint outside.
  HWY_INLINE Mask reaches(const Footprint& footprint) const {
    const auto best = [&](const Vector& edge) GLINT_INLINED {
      return max(fma(edge.y, footprint.lower.y, edge.z), fma(edge.y, footprint.upper.y, edge.z)) +
             max(edge.x * footprint.lower.x, edge.x * footprint.upper.x);
    };
    return min(min(best(edges[0]), best(edges[1])), best(edges[2])) >= 0;
  }

  /// False where the ray starts beyond the plane, or ends before it.
  template <Goal kGoal>
  HWY_INLINE Mask lies_along(const Ray& ray, Float t_max) const {
    const Float start = dot(normal, ray.origin);
    // A shadow ray ends at the apex, and the edges leave out what is beyond that.
    if constexpr (kGoal == Goal::kAny) return start <= far;
    return (start <= far) & (fma(dot(normal, ray.direction), t_max * Pencil::kTieStretch, start) >= near);
  }
};

class ProjectedTriangles {
 public:
  HWY_INLINE ProjectedTriangles(const Pencil& pencil, const Rows& rows, const Slack& slack) {
    for (std::size_t first = 0; first < rows.count; first += kLanes)
      met_ |= bits(set_up(pencil, rows, first, slack)) << first;
  }

  /// A bit for each triangle that may meet the pencil as a whole. The others may not be set up.
  [[nodiscard]] std::uint32_t met() const { return met_; }

  /// Those of the blocks that may meet a triangle.
  HWY_INLINE BlockSet blocks_reached(std::size_t i, const Pencil& pencil, BlockSet blocks) const {
    constexpr int kFewestToCull = 4;
    blocks &= pencil.blocks.overlapping(footprints_.one(i));
    if (std::popcount(blocks) < kFewestToCull) return blocks;
    BlockSet reached = 0;
    for (std::size_t first = 0; first < kBlocks; first += kLanes)
      reached |= bits(one(i).reaches(pencil.blocks.packet(first))) << first;
    return blocks & reached;
  }

  HWY_INLINE ProjectedTriangle one(std::size_t i) const {
    return read([&](const Sixteen& row) GLINT_INLINED { return splat(row[i]); });
  }

  HWY_INLINE ProjectedTriangle packet(std::size_t first) const {
    return read([&](const Sixteen& row) GLINT_INLINED { return load(row, first); });
  }

  /// The plane_normal() of any triangle in each lane.
  HWY_INLINE Vector area_normal(Int triangles) const {
    return {pick_of_16(rows_[kAreaNormal].data(), triangles),
            pick_of_16(rows_[kAreaNormal + 1].data(), triangles),
            pick_of_16(rows_[kAreaNormal + 2].data(), triangles)};
  }

 private:
  enum Row : std::size_t { kEdges = 0, kNormal = 9, kNear = 12, kFar, kAreaNormal, kRows = kAreaNormal + 3 };

  template <typename ReadRow>
  HWY_INLINE ProjectedTriangle read(const ReadRow& row) const {
    const auto vector = [&](std::size_t first) GLINT_INLINED {
      return Vector{row(rows_[first]), row(rows_[first + 1]), row(rows_[first + 2])};
    };
    return {{vector(kEdges), vector(kEdges + 3), vector(kEdges + 6)},
            vector(kNormal),
            row(rows_[kNear]),
            row(rows_[kFar])};
  }

  HWY_INLINE void store_rows(std::size_t row, std::size_t first, const Vector& values) {
    store(rows_[row], first, values.x);
    store(rows_[row + 1], first, values.y);
    store(rows_[row + 2], first, values.z);
  }

  HWY_INLINE Mask set_up(const Pencil& pencil, const Rows& rows, std::size_t first, const Slack& slack) {
    const Perspective& map = pencil.perspective;
    const Corners local{map.local_point(rows, kFirstShapeRow, first),
                        map.local_point(rows, kFirstShapeRow + 3, first),
                        map.local_point(rows, kFirstShapeRow + 6, first)};
    const Corners flat{map.homogeneous(local.a), map.homogeneous(local.b), map.homogeneous(local.c)};
    const Footprint footprint = footprint_of(flat, {local.a.z, local.b.z, local.c.z}, slack);
    const Mask met = first_lanes(rows.count - first) & overlap(footprint, splat(pencil.whole));
    if (none(met)) return met;
    footprints_.set(first, footprint);
    const Corners corners =
        read_corners([&](std::size_t row) GLINT_INLINED { return rows.load(row, first); });
    set_edges(pencil, first, flat, set_plane(pencil, first, corners, slack), slack);
    return met & packet(first).reaches(splat(pencil.whole));
  }

  static HWY_INLINE Footprint footprint_of(const Corners& flat, const Vector& depths, const Slack& slack) {
    Vector ws{flat.a.z, flat.b.z, flat.c.z};
    Vector scales{1.0F / ws.x, 1.0F / ws.y, 1.0F / ws.z};
    Vector us = Vector{flat.a.x, flat.b.x, flat.c.x} * scales;
    Vector vs = Vector{flat.a.y, flat.b.y, flat.c.y} * scales;
    const Mask is_finite = smallest(ws) > kLeastW;
    const Float margin = largest(scales) * slack.sideways;
    const auto below = [&](const Vector& values) GLINT_INLINED {
      return select(is_finite, smallest(values) - margin, splat(-kInfinity));
    };
    const auto above = [&](const Vector& values) GLINT_INLINED {
      return select(is_finite, largest(values) + margin, splat(kInfinity));
    };
    return {{below(us), below(vs), smallest(depths) - slack.rounding},
            {above(us), above(vs), largest(depths) + slack.rounding}};
  }

  /// Returns 1 where the rays cross the plane along its normal and -1 where against it, which is told by the
  /// side that the apex is on. A triangle that is seen edge-on gets 0, and lets all rays through.
  HWY_INLINE Float set_plane(const Pencil& pencil, std::size_t first, const Corners& corners,
                             const Slack& slack) {
    const Perspective& map = pencil.perspective;
    Vector area_normal = plane_normal(corners);
    store_rows(kAreaNormal, first, area_normal);
    // Scaled, since its product with the far end of a ray would overflow.
    Vector normal = area_normal * (1.0F / sum(abs(area_normal)));
    const Float side =
        dot(normal, fma(corners.a - splat(map.origin), splat(map.w_gain), splat(map.forward * map.base_w)));
    const Mask has_side = abs(side) > fma(slack.sideways, splat(std::abs(map.w_gain)),
                                          splat(Pencil::kMostStretch * pencil.w_error));
    const Float sign = zero_unless(has_side, with_sign_of(splat(1.0F), side));
    Vector oriented = zero_unless(has_side, normal * sign);
    // Tighter than the slack, which would make each shadow ray try the triangle that it starts on.
    constexpr float kPlaneError = 0x1p-22F;
    const Float error = dot(abs(oriented), abs(corners.a) + splat(pencil.magnitudes)) * kPlaneError;
    const Float offset = dot(oriented, corners.a);
    store_rows(kNormal, first, oriented);
    store(rows_[kNear], first, offset - error);
    store(rows_[kFar], first, offset + error);
    return sign;
  }

  /// The functions are in units of their own greatest error, and are raised by one such unit.
  HWY_INLINE void set_edges(const Pencil& pencil, std::size_t first, const Corners& flat, Float sign,
                            const Slack& slack) {
    Vector ab = flat.b - flat.a;
    Vector bc = flat.c - flat.b;
    Vector size = abs(ab) + abs(bc);
    const Float error = slack.sideways * fma(size.z, splat(pencil.widest), size.x + size.y);
    // Where z runs against its axis, the local coordinates are left-handed.
    const Float scale = sign * pencil.perspective.z_sign / max(error, splat(kLeastError));
    const auto edge = [&](const Vector& from, const Vector& along) GLINT_INLINED {
      Vector e = along * scale;
      return Vector{fma(from.y, e.z, -from.z * e.y), fma(from.z, e.x, -from.x * e.z),
                    fma(from.x, e.y, fma(-from.y, e.x, splat(1.0F)))};
    };
    store_rows(kEdges, first, edge(flat.a, ab));
    store_rows(kEdges + 3, first, edge(flat.b, bc));
    store_rows(kEdges + 6, first, edge(flat.c, flat.a - flat.c));
  }

  static constexpr float kLeastError = 1e-35F;

  Footprints footprints_;
  std::array<Sixteen, kRows> rows_;
  std::uint32_t met_ = 0;
};

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
