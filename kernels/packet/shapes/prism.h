/// @file
/// The prism. Seen along its sweep a ray is a line, which crosses the outline where the ray meets a wall.
#pragma once

#include "kernels/packet/parts/outline.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The factor on the outline at a height.
HWY_INLINE Float outline_scale(const Prism& prism, Float y) { return prism.is_conic ? y : splat(1.0F); }

/// Where a point lies in the outline's plane. Its z is 0.
HWY_INLINE Vector in_outline_plane(const Prism& prism, const Vector& point) {
  Vector flat{point.x, point.z, splat(0.0F)};
  return prism.is_conic ? flat * (1.0F / point.y) : flat;
}

HWY_INLINE void try_cap(const Prism& prism, Probe& probe, Float t, Float facing_up) {
  const Mask lanes = probe.wants(t) & (t <= probe.exit);
  if (prism.open || none(lanes)) return;
  Vector flat = in_outline_plane(prism, point_at(probe.ray, t));
  probe.describe(probe.offer(in_outline(*prism.outline, lanes, flat.x, flat.y), t),
                 {splat(0.0F), with_sign_of(splat(1.0F), facing_up), splat(0.0F)}, splat(0.0F));
}

class PrismWalls {
 public:
  /// The rays are between the caps along `between`.
  HWY_INLINE PrismWalls(const Prism& prism, Probe& probe, const Stretch& between)
      : between_(between), prism_(prism), probe_(probe) {
    auto& [o, d] = probe.ray;
    scale_ = outline_scale(prism, o.y);
    growth_ = prism.is_conic ? d.y : splat(0.0F);
    line_ = cross({o.x, o.z, scale_}, {d.x, d.z, growth_});
    shorten();
  }

  HWY_INLINE void search() {
    if (none(lanes_)) return;
    const Vec3f heading = lane_of(Vector{line_.y, -line_.x, line_.z}, first_lane(lanes_));
    walk_parts(
        prism_.outline->tree, heading, [&](const Bounds& box) GLINT_INLINED { return meets(box); },
        [&](const PartNode& leaf, Mask near)
            GLINT_INLINED { try_piece(prism_.outline->pieces[leaf.index], near); });
  }

 private:
  /// Finds the rectangle round what is left of each ray. One that passes a cone's apex has none.
  HWY_INLINE void shorten() {
    const Float last = min(between_.exit, probe_.to);
    lanes_ = probe_.lanes() & (between_.entry <= last);
    Vector near = point_at(probe_.ray, between_.entry);
    Vector far = point_at(probe_.ray, last);
    const Mask is_finite = outline_scale(prism_, near.y) * outline_scale(prism_, far.y) > 0;
    near = in_outline_plane(prism_, near);
    far = in_outline_plane(prism_, far);
    low_ = select(is_finite, min(near, far), grey(splat(-kInfinity)));
    high_ = select(is_finite, max(near, far), grey(splat(kInfinity)));
  }

  HWY_INLINE Mask meets(const Bounds& box) const {
    const Float middle = fma(line_.x, splat(box.lower.x + box.upper.x),
                             fma(line_.y, splat(box.lower.y + box.upper.y), 2.0F * line_.z));
    const Float reach =
        fma(abs(line_.x), splat(box.upper.x - box.lower.x), abs(line_.y) * (box.upper.y - box.lower.y));
    return lanes_ & (abs(middle) <= reach) & (low_.x <= box.upper.x) & (high_.x >= box.lower.x) &
           (low_.y <= box.upper.y) & (high_.y >= box.lower.y);
  }

  HWY_INLINE void try_piece(const OutlinePiece& piece, Mask lanes) {
    Cubics side = fma(splat(piece.x), line_.x, splat(piece.y) * line_.y) + line_.z;
    lanes = lanes & ~side.keeps_sign();
    if (none(lanes)) return;
    if (piece.x.is_straight() && piece.y.is_straight())
      return offer(piece, lanes, (side.start + side.end) / (side.start - side.end));
    Splits splits;
    split_at_turns(side, lanes, splits);
    for_each_root(splits, lanes, kRootPrecision, side,
                  [&](Mask found, Float s) GLINT_INLINED { offer(piece, found, s); });
  }

  HWY_INLINE void offer(const OutlinePiece& piece, Mask lanes, Float s) {
    auto& [o, d] = probe_.ray;
    Sloped x = splat(piece.x)(s);
    Sloped z = splat(piece.y)(s);
    const Float across_x = d.x - x.value * growth_;
    const Float across_z = d.z - z.value * growth_;
    const Float t = (across_x * (x.value * scale_ - o.x) + across_z * (z.value * scale_ - o.z)) /
                    (square(across_x) + square(across_z));
    lanes = lanes & (t >= between_.entry) & (t <= between_.exit) & probe_.wants(t);
    if (none(lanes)) return;
    Vector normal{z.slope, prism_.is_conic ? z.value * x.slope - x.value * z.slope : splat(0.0F), -x.slope};
    probe_.describe(probe_.offer(lanes, t), normal * fma(growth_, t, scale_), splat(0.0F));
    shorten();
  }

  Stretch between_;
  Float scale_, growth_;  ///< Of the outline, at the origin and along the ray.
  Vector line_;           ///< The points of the outline's plane with line·(x, y, 1) = 0.
  Vector low_, high_;
  Mask lanes_;
  const Prism& prism_;
  Probe& probe_;
};

HWY_NOINLINE inline void find_next(const Scene& /*scene*/, const Prism& prism, Probe& probe) {
  const Float climb = reciprocal(probe.ray.direction).y;
  const Float to_bottom = (prism.bottom - probe.ray.origin.y) * climb;
  const Float to_top = (prism.top - probe.ray.origin.y) * climb;
  const Float entry = min(to_bottom, to_top);
  const Float exit = max(to_bottom, to_top);
  try_cap(prism, probe, entry, -climb);
  PrismWalls(prism, probe, {max(entry, probe.from), min(exit, probe.exit)}).search();
  try_cap(prism, probe, exit, climb);
}

HWY_INLINE Mask contains(const Scene& /*scene*/, const Prism& prism, const Vector& point, Mask lanes) {
  Vector flat = in_outline_plane(prism, point);
  return in_outline(*prism.outline, lanes & (point.y > prism.bottom) & (point.y < prism.top), flat.x, flat.y);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
