/// @file
/// What the iterative shapes have in common. In place of intersect(), each has `find_next(scene, shape,
/// probe)`, and its contains() is told the lanes that matter.
///
/// What a lane finds must depend neither on the other lanes nor on Probe::to, so that every route gives the
/// same bytes.
#pragma once

#include "kernels/packet/core/slabs.h"
#include "scene/scene.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// A packet in search of the next hit on one shape, in the shape's coordinates.
struct Probe {
  Ray ray;         ///< Its direction is a unit vector, and it starts in the shape's box or just before it.
  Float skipped;   ///< How far its origin has been moved up for that.
  Float exit;      ///< Where it leaves the box.
  Float scale;     ///< The length of one of the scene's units along it.
  Float from, to;  ///< Only hits between these count. `from` is 0, or the distance of an earlier hit.
  float size;      ///< The largest coordinate of the box.
  bool wants_nearest;  ///< Otherwise any hit will do, and it needs no normal.

  Float distance;   ///< Of the hit so far, or infinite.
  Vector normal;    ///< Outward, of any length.
  Float magnitude;  ///< What the search adds to Placement::magnitude.

  /// The lanes that still look.
  HWY_INLINE Mask lanes() const { return to > from; }
  HWY_INLINE Mask wants(Float t) const { return (t > from) & (t < to); }

  /// Returns the lanes that take the hit and need its description.
  HWY_INLINE Mask offer(Mask lanes, Float t) {
    lanes = lanes & wants(t);
    distance = select(lanes, t, distance);
    to = select(lanes, wants_nearest ? t : splat(-kInfinity), to);
    return wants_nearest ? lanes : no_lanes();
  }

  HWY_INLINE void describe(Mask lanes, const Vector& outward, Float added) {
    normal = select(lanes, outward, normal);
    magnitude = select(lanes, added, magnitude);
  }
};

/// A stretch of a ray. It is empty if the two are out of order.
struct Stretch {
  Float entry, exit;
};

HWY_INLINE Stretch stretch_in(const Bounds& box, const Vector& origin, const Vector& reciprocal_direction) {
  Slabs slabs = intersect_slabs(box, origin, reciprocal_direction);
  return {largest(slabs.entry), smallest(slabs.exit)};
}

HWY_INLINE Mask overlaps(const Stretch& stretch, Float from, Float to) {
  return max(stretch.entry, from) <= min(stretch.exit, to);
}

HWY_INLINE Mask is_within(const Bounds& box, const Vector& point) {
  return smallest(min(point - splat(box.lower), splat(box.upper) - point)) >= 0;
}

/// Calls `visit(leaf, lanes)` for each leaf whose box `meets` some lanes, the nearer ones along `direction`
/// first.
template <typename Meets, typename Visit>
HWY_INLINE void walk_parts(const PartTree& tree, Vec3f direction, const Meets& meets, const Visit& visit) {
  const std::array is_backward{direction.x < 0, direction.y < 0, direction.z < 0};
  std::array<std::int32_t, kDeepestPartTree> waiting;
  std::size_t depth = 0;
  for (std::int32_t i = 0;;) {
    const PartNode& node = tree[i];
    if (const Mask lanes = meets(node.bounds); any(lanes)) {
      if (node.axis != kNone) {
        waiting[depth++] = is_backward[node.axis] ? i + 1 : node.index;
        i = is_backward[node.axis] ? node.index : i + 1;
        continue;
      }
      visit(node, lanes);
    }
    if (depth == 0) return;
    i = waiting[--depth];
  }
}

/// The way that one of the probe's rays goes. There must be one.
HWY_INLINE Vec3f heading_of(const Probe& probe) {
  return lane_of(probe.ray.direction, first_lane(probe.lanes()));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
