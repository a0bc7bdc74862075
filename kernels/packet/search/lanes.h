/// @file
/// The two ways to test a few rays against a few shapes.
#pragma once

#include "kernels/packet/core/vector.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Either each shape is tried against a packet of rays, or each ray against packets of shapes. Scattered rays
/// come to a leaf a few at a time, and then the second way takes fewer steps.
HWY_INLINE bool rays_go_in_lanes(Mask rays, std::size_t shapes) {
  return count(rays) * ((shapes + kLanes - 1) / kLanes) >= shapes;
}

/// A bit for each of `count` shapes.
HWY_INLINE std::uint32_t lowest_bits(std::size_t count) {
  assert(count < 32);
  return (1U << count) - 1;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
