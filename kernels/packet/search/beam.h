/// @file
/// Culls boxes for a whole batch at once. Most tiles pass nearly everything by, and their packets then
/// skip the boxes one by one, and the hierarchy altogether.
#pragma once

#include "kernels/geometry.h"
#include "kernels/packet/core/columns.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The ranges that a batch's origins, directions and lengths span, lane by lane.
struct Beam {
  Vector origin_low, origin_high;
  Vector direction_low, direction_high;
  Float length;
};

HWY_INLINE Beam empty_beam() {
  const Vector far = grey(splat(kInfinity));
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

/// The indices of the boxes that a beam may meet, in order.
struct Shortlist {
  Column<std::int32_t> boxes;
  std::size_t count;

  [[nodiscard]] std::span<const std::int32_t> indices() const { return {boxes.data(), count}; }
};

HWY_INLINE void shortlist(const BoxColumns& boxes, const Beam& beam, Shortlist& list) {
  const Vector origin_low = least_lane(beam.origin_low);
  const Vector origin_high = -least_lane(-beam.origin_high);
  const Vector rising = reciprocal(least_lane(beam.direction_low));
  const Vector falling = reciprocal(least_lane(-beam.direction_high));
  const Float longest = hn::MaxOfLanes(kFloats, beam.length);
  list.count = 0;
  for (std::size_t at = 0; at < boxes.count; at += kLanes) {
    Overlap overlap{splat(0.0F), longest};
    narrow_to(overlap, rising, load(boxes.upper, at) - origin_low);
    narrow_to(overlap, falling, origin_high - load(boxes.lower, at));
    const Mask met = first_lanes(boxes.count - at) & (overlap.first <= overlap.last);
    pack(list.boxes, list.count, met, hn::Iota(kInts, static_cast<std::int32_t>(at)));
    list.count += count(met);
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
