/// @file
/// A leaf's spheres or cones, as a pencil sees them.
#pragma once

#include "kernels/packet/pencils/pencil.h"
#include "kernels/packet/search/row_kinds.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// For SphereRows, or for ConeRows, whose shapes lie between two spheres.
template <typename Kind>
struct ProjectedSpheres {
  Footprints footprints;
  std::uint32_t met = 0;  ///< A bit for each shape that may meet the pencil as a whole.

  HWY_INLINE ProjectedSpheres(const Pencil& pencil, const Rows& rows, const Slack& slack) {
    constexpr std::size_t kLastCenter = kFirstShapeRow + (std::is_same_v<Kind, ConeRows> ? 3 : 0);
    const Perspective& map = pencil.perspective;
    for (std::size_t first = 0; first < rows.count; first += kLanes) {
      const auto middle = [&](std::size_t row) GLINT_INLINED {
        Vector center = map.local_point(rows, row, first);
        Vector flat = map.homogeneous(center);
        return Vector{flat.x, flat.y, center.z};
      };
      Vector a = middle(kFirstShapeRow);
      Vector b = middle(kLastCenter);
      const Float radius = abs(rows.load(kLastCenter + 3, first));
      // The shear stretches a sphere.
      Vector half{fma(radius, splat(std::sqrt(1 + map.slope_x * map.slope_x)), slack.sideways),
                  fma(radius, splat(std::sqrt(1 + map.slope_y * map.slope_y)), slack.sideways),
                  radius + slack.rounding};
      const Footprint footprint = footprint_of(map, min(a, b) - half, max(a, b) + half);
      footprints.set(first, footprint);
      met |= bits(overlap(footprint, splat(pencil.whole))) << first;
    }
    met &= lowest_bits(rows.count);
  }
};

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
