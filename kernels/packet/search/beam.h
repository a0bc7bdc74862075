/// @file
/// Culls boxes for a whole batch at once. Most tiles pass nearly everything by, and their packets then
/// skip the boxes one by one, and the BVH altogether.
#pragma once

#include "kernels/packet/core/columns.h"
#include "kernels/packet/search/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The ranges that a batch's origins, directions and lengths span, lane by lane. A length is a multiple of
/// its direction, which need not be a unit vector.
struct Beam {
  Vector origin_low, origin_high;
  Vector direction_low, direction_high;
  Float length;
};

HWY_INLINE Beam empty_beam() {
  Vector far = grey(splat(kInfinity));
  return {far, -far, far, -far, splat(0.0F)};
}

/// Takes in the lanes whose length is positive.
HWY_INLINE void widen(Beam& beam, const Ray& ray, Float length) {
  const Mask lanes = length > 0;
  beam.origin_low = select(lanes, min(ray.origin, beam.origin_low), beam.origin_low);
  beam.origin_high = select(lanes, max(ray.origin, beam.origin_high), beam.origin_high);
  beam.direction_low = select(lanes, min(ray.direction, beam.direction_low), beam.direction_low);
  beam.direction_high = select(lanes, max(ray.direction, beam.direction_high), beam.direction_high);
  beam.length = max(length, beam.length);
}

HWY_INLINE void widen(Beam& beam, const Beam& other) {
  beam = {min(beam.origin_low, other.origin_low), max(beam.origin_high, other.origin_high),
          min(beam.direction_low, other.direction_low), max(beam.direction_high, other.direction_high),
          max(beam.length, other.length)};
}

HWY_INLINE Vector least_lane(const Vector& v) {
  return {hn::MinOfLanes(kFloats, v.x), hn::MinOfLanes(kFloats, v.y), hn::MinOfLanes(kFloats, v.z)};
}

/// The distances along a beam at which it may overlap a box, with a box in each lane.
struct Overlap {
  Float first, last;
};

/// Keeps the distances t with t·slope ≤ room.
HWY_INLINE void narrow_to(Overlap& overlap, const Vector& reciprocal_slope, const Vector& room) {
  const auto limit = [&](Float reciprocal, Float space) GLINT_INLINED {
    const Mask closing = reciprocal > 0;
    overlap.last = select(closing, min(overlap.last, space * reciprocal), overlap.last);
    overlap.first = select(closing, overlap.first, max(overlap.first, space * reciprocal));
  };
  limit(reciprocal_slope.x, room.x);
  limit(reciprocal_slope.y, room.y);
  limit(reciprocal_slope.z, room.z);
}

/// A beam that is complete, with the same values in every lane.
struct SettledBeam {
  Vector origin_low, origin_high;
  Vector rising, falling;  ///< The reciprocals of the lowest direction, and of the highest one's negative.
  Float length;
};

HWY_INLINE SettledBeam settle(const Beam& beam) {
  return {least_lane(beam.origin_low), -least_lane(-beam.origin_high),
          reciprocal(least_lane(beam.direction_low)), reciprocal(least_lane(-beam.direction_high)),
          hn::MaxOfLanes(kFloats, beam.length)};
}

HWY_INLINE Vector load_corners(const std::array<std::array<float, kFanOut>, 3>& corners, std::size_t first) {
  return {hn::Load(kFloats, &corners[0][first]), hn::Load(kFloats, &corners[1][first]),
          hn::Load(kFloats, &corners[2][first])};
}

/// The lanes may hold several boxes, or several beams.
HWY_INLINE Mask meets(const SettledBeam& beam, const Vector& lower, const Vector& upper) {
  Overlap overlap{splat(0.0F), beam.length};
  narrow_to(overlap, beam.rising, upper - beam.origin_low);
  narrow_to(overlap, beam.falling, beam.origin_high - lower);
  return overlap.first <= overlap.last;
}

/// A bit for each box that the beam may meet.
HWY_INLINE std::uint32_t boxes_in(const SettledBeam& beam, const BoxGroup& boxes) {
  std::uint32_t met = 0;
  for (std::size_t first = 0; first < boxes.count; first += kLanes)
    met |= bits(meets(beam, load_corners(boxes.lower, first), load_corners(boxes.upper, first))) << first;
  return met & lowest_bits(boxes.count);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
