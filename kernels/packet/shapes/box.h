/// @file
/// The axis-aligned box, by the slab method.
#pragma once

#include "kernels/packet/shapes/intersection.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The normal of the first side whose distance is `distance`, with the signs of `outward`.
HWY_INLINE Vector side_normal(const Vector& sides, Float distance, const Vector& outward) {
  const Mask on_x = hn::Eq(sides.x, distance);
  const Mask on_y = hn::Eq(sides.y, distance) & ~on_x;
  const auto part = [](Mask on_side, Float sign)
                        GLINT_INLINED { return zero_unless(on_side, with_sign_of(splat(1.0F), sign)); };
  return {part(on_x, outward.x), part(on_y, outward.y), part(~(on_x | on_y), outward.z)};
}

template <typename Report>
HWY_INLINE void intersect(const Scene& /*scene*/, const Box& box, const Ray& ray, const Report& report) {
  const Slabs slabs = intersect_slabs(box.extent, ray.origin, reciprocal(ray.direction));
  const Float entry = largest(slabs.entry);
  const Float exit = smallest(slabs.exit);
  report(entry <= exit, {entry, side_normal(slabs.entry, entry, -ray.direction), true});
  report(entry <= exit, {exit, side_normal(slabs.exit, exit, ray.direction), true});
}

HWY_INLINE Mask contains(const Scene& /*scene*/, const Box& box, const Vector& point) {
  return smallest(min(point - splat(box.extent.lower), splat(box.extent.upper) - point)) > 0;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
