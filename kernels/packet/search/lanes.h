/// @file
/// The two ways to test a few rays against a few shapes: each shape against a packet of rays, or each ray
/// against packets of shapes. Scattered rays come to a leaf a few at a time, and then the second way takes
/// fewer steps.
#pragma once

#include <functional>

#include "kernels/leaves.h"
#include "kernels/packet/core/vector.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE std::size_t steps_ray_by_ray(Mask rays, std::size_t shapes) {
  return count(rays) * ((shapes + kLanes - 1) / kLanes);
}

HWY_INLINE bool rays_go_in_lanes(Mask rays, std::size_t shapes) {
  return steps_ray_by_ray(rays, shapes) >= shapes;
}

/// A bit for each of `count` shapes.
HWY_INLINE std::uint32_t lowest_bits(std::size_t count) {
  assert(count <= kFanOut);
  return (1U << count) - 1;
}

/// The rows of one leaf. See LeafRow.
struct Rows {
  const float* values;
  std::size_t count;

  /// How far a loop over packets of shapes goes. A second packet costs less than a mispredicted exit.
  HWY_INLINE std::size_t tested() const { return 2 * kLanes >= kFanOut ? kFanOut : count; }

  /// One shape's value in every lane.
  HWY_INLINE Float broadcast(std::size_t row, std::size_t shape) const {
    return splat(values[row * count + shape]);
  }

  /// A shape in each lane, from `first` on.
  HWY_INLINE Float load(std::size_t row, std::size_t first) const {
    return hn::LoadU(kFloats, values + row * count + first);
  }

  /// Any shape in each lane.
  HWY_INLINE Float pick(std::size_t row, Int shapes) const {
    return pick_of_16(values + row * count, shapes);
  }
};

/// For the rows that hold indices.
HWY_INLINE Int as_int(Float row) { return hn::BitCast(kInts, row); }

/// A bit for each shape of the leaf that passes `test(shape)`, where shape(row) reads a packet of them.
template <typename Test>
HWY_INLINE std::uint32_t candidates_among(const Rows& rows, const Test& test) {
  std::uint32_t found = 0;
  for (std::size_t first = 0; first < rows.tested(); first += kLanes)
    found |= bits(test([&](std::size_t row) GLINT_INLINED { return rows.load(row, first); })) << first;
  return found & lowest_bits(rows.count);
}

/// The same with the test of find_candidates(), for one ray of a packet.
template <typename Test>
HWY_INLINE std::int32_t candidates_of_ray(const Rows& rows, int lane, const Test& test) {
  return static_cast<std::int32_t>(candidates_among(rows, [&](const auto& shape) GLINT_INLINED {
    return test(shape, [&](const auto& packet) GLINT_INLINED { return splat_lane(packet, lane); });
  }));
}

/// For each ray, a bit for each shape of the leaf that passes `test(shape, ray)`. Those not in `among` need
/// not be tested. Both arguments are functions: shape(row) reads a row, and ray(packet) reads any packet that
/// has a value for each ray.
template <typename Test>
HWY_INLINE Int find_candidates(const Rows& rows, std::uint32_t among, Mask rays, const Test& test) {
  if (steps_ray_by_ray(rays, rows.count) >= static_cast<std::size_t>(std::popcount(among))) {
    Int found = splat(0);
    for (; among != 0; among &= among - 1) {
      const int i = std::countr_zero(among);
      const Mask passes =
          test([&](std::size_t row) GLINT_INLINED { return rows.broadcast(row, i); }, std::identity());
      found = select(passes & rays, hn::Or(found, splat(1 << i)), found);
    }
    return found;
  }
  Int found = splat(0);
  for (std::uint32_t rest = bits(rays); rest != 0; rest &= rest - 1) {
    const int lane = std::countr_zero(rest);
    found = select(equal(counting_from(0), lane), splat(candidates_of_ray(rows, lane, test)), found);
  }
  return found;
}

/// Calls `visit(lanes, shapes)` until every ray has had each of its candidates. All rays go at once, each
/// with a shape of its own.
template <typename Visit>
HWY_INLINE void for_each_candidate(Int candidates, const Visit& visit) {
  for (Mask lanes = greater(candidates, 0); any(lanes); lanes = greater(candidates, 0)) {
    const Int lowest = hn::And(candidates, hn::Neg(candidates));
    // The exponent of a power of two is the place of its bit.
    const Int place = hn::ShiftRight<23>(hn::BitCast(kInts, hn::ConvertTo(kFloats, lowest))) - splat(127);
    visit(lanes, hn::Max(place, splat(0)));
    candidates = candidates - lowest;
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
