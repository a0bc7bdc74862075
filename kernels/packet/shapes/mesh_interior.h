/// @file
/// The inside of a mesh.
#pragma once

#include "kernels/packet/parts/probe.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE void find_next(const Scene& /*scene*/, const MeshInterior& /*mesh*/, Probe& /*probe*/) {
  assert(false && "it has no leaf");
}

HWY_NOINLINE inline Mask contains(const Scene& /*scene*/, const MeshInterior& mesh, const Vector& point,
                                  Mask lanes) {
  Mask is_odd = no_lanes();
  const auto may_cross = [&](const Bounds& box) GLINT_INLINED {
    return lanes & is_within({{box.lower.x, box.lower.y, -kInfinity}, box.upper}, point);
  };
  walk_parts(mesh.walls->tree, {}, may_cross, [&](const PartNode& leaf, Mask near) GLINT_INLINED {
    const auto& corners = mesh.walls->triangles[leaf.index];
    // Two triangles work their shared side out alike, so a point on it is in just one of them.
    Mask is_over = no_lanes();
    for (std::size_t i = 0; i < 3; ++i) {
      const auto [low, high] =
          std::minmax(corners[i], corners[(i + 1) % 3], [](Vec3f a, Vec3f b) { return a.y < b.y; });
      is_over = is_over ^ ((point.y >= low.y) & (point.y < high.y) &
                           ((point.x - low.x) * (high.y - low.y) < (point.y - low.y) * (high.x - low.x)));
    }
    const Vec3f normal = cross(corners[1] - corners[0], corners[2] - corners[0]);
    is_odd = is_odd ^
             (near & is_over & (dot(splat(normal.z < 0 ? -normal : normal), point - splat(corners[0])) < 0));
  });
  return is_odd;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
