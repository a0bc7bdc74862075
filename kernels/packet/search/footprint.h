/// @file
/// Culls a leaf's triangles for a whole packet. Where they are larger than its footprint, few are left.
#pragma once

#include "kernels/packet/search/state.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// A bit for each triangle that one of the rays may meet inside `bounds`. Seen along the first ray, the
/// rectangle around the others' paths through the box must overlap the one around the triangle.
HWY_INLINE std::uint32_t triangles_near(const SearchState& search, Mask lanes, const Bounds& bounds,
                                        const Rows& rows) {
  const Projection leader = splat_lane(search.projection, first_lane(lanes));
  auto [entry, exit] = slab_range(splat(bounds.lower), splat(bounds.upper), search.slab_ray);
  const FlatPoint near = project(leader, point_at(search.ray, entry));
  const FlatPoint far = project(leader, point_at(search.ray, exit));
  constexpr float kRelativeError = 0x1p-18F;
  const Float error = kRelativeError * (sum(abs(search.ray.origin)) + bounds.magnitude());
  const auto least = [&](Float a, Float b) GLINT_INLINED {
    return hn::MinOfLanes(kFloats, select(lanes, min(a, b) - error, splat(kInfinity)));
  };
  const FlatPoint low{least(near.x, far.x), least(near.y, far.y)};
  const FlatPoint high{-least(-near.x, -far.x), -least(-near.y, -far.y)};

  std::uint32_t near_ones = 0;
  for (std::size_t first = 0; first < rows.tested(); first += kLanes) {
    const Corners corners =
        read_corners([&](std::size_t row) GLINT_INLINED { return rows.load(row, first); });
    const FlatPoint a = project(leader, corners.a);
    const FlatPoint b = project(leader, corners.b);
    const FlatPoint c = project(leader, corners.c);
    Vector xs{a.x, b.x, c.x};
    Vector ys{a.y, b.y, c.y};
    const Mask apart =
        (smallest(xs) > high.x) | (largest(xs) < low.x) | (smallest(ys) > high.y) | (largest(ys) < low.y);
    near_ones |= bits(~apart) << first;
  }
  return near_ones & lowest_bits(rows.count);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
