/// @file
/// The field of a blob's components.
#pragma once

#include "kernels/packet/parts/probe.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE Vector into_component(const BlobComponent& component, const Vector& v) {
  return {dot(splat(component.rows[0]), v), dot(splat(component.rows[1]), v),
          dot(splat(component.rows[2]), v)};
}

/// For a point in the component's coordinates: from the nearest point of its axis to there.
HWY_INLINE Vector off_axis(const BlobComponent& component, const Vector& p) {
  return {p.x, p.y, p.z - min(max(p.z, splat(-component.half_length)), splat(component.half_length))};
}

/// The field is the square of this, times the strength.
HWY_INLINE Float depth_of(const Vector& off) { return max(1.0F - dot(off, off), splat(0.0F)); }

/// Calls `visit(component's index, lanes, its field)` for each component that reaches some of the points.
template <typename Visit>
HWY_INLINE void for_each_field(const BlobField& blob, Mask lanes, const Vector& point, const Visit& visit) {
  // The boxes overlap by a rounding error, and a point must count only once.
  const auto holds = [&](const Bounds& box) GLINT_INLINED { return lanes & is_within(box, point); };
  walk_parts(blob.tree, {}, holds, [&](const PartNode& cell, Mask within) GLINT_INLINED {
    lanes = lanes & ~within;
    for (const std::int32_t index : blob.cells[cell.index]) {
      const BlobComponent& component = blob.components[index];
      const Float depth =
          depth_of(off_axis(component, into_component(component, point - splat(component.center))));
      if (const Mask reached = within & (depth > 0); any(reached))
        visit(index, reached, component.strength * square(depth));
    }
  });
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
