/// @file
/// Whether a point lies inside an outline.
#pragma once

#include "kernels/packet/parts/cubics.h"
#include "kernels/packet/parts/probe.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_NOINLINE inline Mask in_outline(const Outline& outline, Mask lanes, Float x, Float y) {
  Mask is_odd = no_lanes();
  const auto may_cross = [&](const Bounds& box) GLINT_INLINED {
    return lanes & (y >= box.lower.y) & (y <= box.upper.y) & (x <= box.upper.x);
  };
  walk_parts(outline.tree, {}, may_cross, [&](const PartNode& leaf, Mask near) GLINT_INLINED {
    const OutlinePiece& piece = outline.pieces[leaf.index];
    Cubics height = splat(piece.y) + -y;
    const Mask spans = near & ((height.start < 0) ^ (height.end < 0));
    Mask is_left = x < leaf.bounds.lower.x;
    if (const Mask unsure = spans & ~is_left; any(unsure)) {
      const Float s = piece.y.is_straight()
                          ? (height.start + height.end) / (height.start - height.end)
                          : root_between(unsure, {splat(-1.0F), height(splat(-1.0F))},
                                         {splat(1.0F), height(splat(1.0F))}, kRootPrecision, height);
      is_left = is_left | (x < splat(piece.x)(s).value);
    }
    is_odd = is_odd ^ (spans & is_left);
  });
  return is_odd;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
