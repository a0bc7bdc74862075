/// @file
/// The projective map that turns each ray of a pencil into a point (u, v) of a plane.
#pragma once

#include "kernels/packet/pencils/blocks.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// One ray of a pencil, which stands for all of it.
struct Leader {
  Vec3f origin, direction;
  /// How far behind the origin the apex lies. Negative where the rays converge, and infinite if they are
  /// parallel.
  float apex_distance;
};

/// Local coordinates are the scene's, reordered so that the rays run up the z axis, and measured from the
/// leader's origin. A local point has the homogeneous coordinates (x - z·slope_x, y - z·slope_y, w), where w
/// is linear in z and 0 at the apex. Divided by w, these are its u and v.
///
/// Measuring from the rays, not from their apex, keeps the digits that a very far light would cost. Parallel
/// rays then need no case of their own: their w is 1 everywhere.
struct Perspective {
  std::array<int, 3> axes;  ///< The scene's axis for each local one.
  float z_sign;
  Vec3f origin;   ///< The leader's.
  Vec3f base;     ///< The same, reordered.
  Vec3f forward;  ///< The leader's direction, as long as takes z up by 1.
  float slope_x, slope_y;
  float base_w, w_gain;

  explicit Perspective(const Leader& leader) {
    const Vec3f size = abs(leader.direction);
    const int z = size.x >= std::max(size.y, size.z) ? 0 : (size.y >= size.z ? 1 : 2);
    axes = {(z + 1) % 3, (z + 2) % 3, z};
    z_sign = leader.direction[z] < 0 ? -1 : 1;
    base = reordered(leader.origin);
    const Vec3f direction = reordered(leader.direction);
    origin = leader.origin;
    forward = leader.direction / direction.z;
    slope_x = direction.x / direction.z;
    slope_y = direction.y / direction.z;
    base_w = leader.apex_distance == 0 ? 0 : 1;
    w_gain = leader.apex_distance == 0 ? 1 : 1 / (leader.apex_distance * direction.z);
  }

  [[nodiscard]] bool starts_at_apex() const { return base_w == 0; }

  [[nodiscard]] Vec3f reordered(Vec3f v) const {
    const std::array each{v.x, v.y, v.z};
    return {each[axes[0]], each[axes[1]], each[axes[2]] * z_sign};
  }

  /// The last of them is not yet multiplied by z_sign.
  [[nodiscard]] std::array<const Column<float>*, 3> reordered(const VectorColumn& column) const {
    return {&column.along(axes[0]), &column.along(axes[1]), &column.along(axes[2])};
  }

  /// `point` has the scene's coordinates, in the order of `axes`.
  HWY_INLINE Vector local_point(const Vector& point) const {
    return {point.x - base.x, point.y - base.y, fma(point.z, splat(z_sign), splat(-base.z))};
  }

  /// Of the points in three of a leaf's rows.
  HWY_INLINE Vector local_point(const Rows& rows, std::size_t row, std::size_t first) const {
    return local_point(
        {rows.load(row + axes[0], first), rows.load(row + axes[1], first), rows.load(row + axes[2], first)});
  }

  HWY_INLINE Float w_at(Float z) const { return fma(z, splat(w_gain), splat(base_w)); }

  HWY_INLINE Vector homogeneous(const Vector& local) const {
    return {fma(local.z, splat(-slope_x), local.x), fma(local.z, splat(-slope_y), local.y), w_at(local.z)};
  }
};

/// The ranges of u, v and the local z that something spans, in each lane.
struct Footprint {
  Vector lower, upper;
};

HWY_INLINE Footprint splat(const Bounds& box) { return {splat(box.lower), splat(box.upper)}; }

HWY_INLINE Mask overlap(const Footprint& a, const Footprint& b) {
  return (a.lower.x <= b.upper.x) & (a.upper.x >= b.lower.x) & (a.lower.y <= b.upper.y) &
         (a.upper.y >= b.lower.y) & (a.lower.z <= b.upper.z) & (a.upper.z >= b.lower.z);
}

/// Those of a batch's blocks, a group's boxes or a leaf's shapes.
struct Footprints {
  std::array<Sixteen, 3> lower, upper;

  HWY_INLINE Footprint packet(std::size_t first) const {
    return {{load(lower[0], first), load(lower[1], first), load(lower[2], first)},
            {load(upper[0], first), load(upper[1], first), load(upper[2], first)}};
  }

  /// One of them, in every lane.
  HWY_INLINE Footprint one(std::size_t i) const {
    return {{splat(lower[0][i]), splat(lower[1][i]), splat(lower[2][i])},
            {splat(upper[0][i]), splat(upper[1][i]), splat(upper[2][i])}};
  }

  HWY_INLINE void set(std::size_t first, const Footprint& packet) {
    store(lower[0], first, packet.lower.x);
    store(lower[1], first, packet.lower.y);
    store(lower[2], first, packet.lower.z);
    store(upper[0], first, packet.upper.x);
    store(upper[1], first, packet.upper.y);
    store(upper[2], first, packet.upper.z);
  }

  /// A bit for each that overlaps `other`, which is the same in every lane.
  HWY_INLINE std::uint32_t overlapping(const Footprint& other) const {
    std::uint32_t found = 0;
    for (std::size_t first = 0; first < kFanOut; first += kLanes)
      found |= bits(overlap(packet(first), other)) << first;
    return found;
  }
};

/// The least w. A shape that reaches the apex's plane is clipped to it, and gets an endless footprint.
constexpr float kLeastW = 1e-20F;

/// `lower` and `upper` hold the ranges of the homogeneous x and y, and of the local z.
HWY_INLINE Footprint footprint_of(const Perspective& perspective, const Vector& lower, const Vector& upper) {
  const Float first = 1.0F / max(perspective.w_at(lower.z), splat(kLeastW));
  const Float last = 1.0F / max(perspective.w_at(upper.z), splat(kLeastW));
  return {{min(lower.x * first, lower.x * last), min(lower.y * first, lower.y * last), lower.z},
          {max(upper.x * first, upper.x * last), max(upper.y * first, upper.y * last), upper.z}};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
