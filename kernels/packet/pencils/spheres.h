/// @file
/// A leaf's spheres, as a pencil sees them.
#pragma once

#include "kernels/packet/pencils/pencil.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

struct ProjectedSpheres {
  Footprints footprints;
  std::uint32_t met = 0;  ///< A bit for each sphere that may meet the pencil as a whole.

  HWY_INLINE ProjectedSpheres(const Pencil& pencil, const Rows& rows, const Slack& slack) {
    const Perspective& map = pencil.perspective;
    for (std::size_t first = 0; first < rows.count; first += kLanes) {
      const Vector center = map.local_point(rows, kFirstShapeRow, first);
      const Float radius = abs(rows.load(kFirstShapeRow + 3, first));
      const Vector flat = map.homogeneous(center);
      const Vector middle{flat.x, flat.y, center.z};
      // The shear stretches a sphere.
      const Vector half{fma(radius, splat(std::sqrt(1 + map.slope_x * map.slope_x)), slack.sideways),
                        fma(radius, splat(std::sqrt(1 + map.slope_y * map.slope_y)), slack.sideways),
                        radius + slack.rounding};
      const Footprint footprint = footprint_of(map, middle - half, middle + half);
      footprints.set(first, footprint);
      met |= bits(overlap(footprint, splat(pencil.whole))) << first;
    }
    met &= lowest_bits(rows.count);
  }
};

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
