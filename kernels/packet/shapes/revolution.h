/// @file
/// The surface of revolution.
///
/// Seen from above, a ray passes the axis at some `miss`. A distance `along` it from there, its squared
/// radius is miss² + along². Each piece of the outline is solved for the places where it has that radius at
/// the ray's height.
#pragma once

#include "kernels/packet/parts/outline.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

class RevolutionSearch {
 public:
  HWY_INLINE RevolutionSearch(const Revolution& shape, Probe& probe) : shape_(shape), probe_(probe) {
    // A level ray would make each pair of roots one. It is tilted by too little to see, and its hit is then
    // mended.
    constexpr float kLeastSlope = 0x1p-15F;
    auto& [o, d] = probe.ray;
    climb_ = with_sign_of(max(abs(d.y), splat(kLeastSlope)), d.y);
    per_climb_ = 1.0F / climb_;
    speed_ = sqrt(square(d.x) + square(d.z));
    const Mask is_upright = speed_ < 1e-12F;
    along_ = zero_unless(~is_upright, fma(o.x, d.x, o.z * d.z) / speed_);
    miss_squared_ = select(is_upright, square(o.x) + square(o.z), square((o.x * d.z - o.z * d.x) / speed_));
  }

  HWY_INLINE void search() {
    walk_parts(
        shape_.outline->tree, {-1, heading_of(probe_).y, 0},
        [&](const Bounds& box) GLINT_INLINED { return meets(box); },
        [&](const PartNode& leaf, Mask near)
            GLINT_INLINED { try_piece(shape_.outline->pieces[leaf.index], near); });
  }

 private:
  HWY_INLINE Mask meets(const Bounds& box) const {
    const Float to_lower = (box.lower.y - probe_.ray.origin.y) * per_climb_;
    const Float to_upper = (box.upper.y - probe_.ray.origin.y) * per_climb_;
    const Float entry = max(min(to_lower, to_upper), probe_.from);
    const Float exit = min(max(to_lower, to_upper), probe_.to);
    const Float first = fma(speed_, entry, along_);
    const Float last = fma(speed_, exit, along_);
    const Float nearest = max(max(first, -last), splat(0.0F));
    const Float farthest = max(-first, last);
    const auto squared = [&](float x) { return shape_.is_squared ? x : x * x; };
    return (entry <= exit) &
           (fma(nearest, nearest, miss_squared_) <=
            squared(shape_.is_squared ? box.upper.x : std::max(box.upper.x, -box.lower.x))) &
           (fma(farthest, farthest, miss_squared_) >= squared(std::max(box.lower.x, 0.0F)));
  }

  HWY_INLINE Sloped radius_squared(const OutlinePiece& piece, Float s) const {
    Sloped x = splat(piece.x)(s);
    return shape_.is_squared ? x : Sloped{square(x.value), 2.0F * x.value * x.slope};
  }

  HWY_INLINE void try_piece(const OutlinePiece& piece, Mask lanes) {
    // Both sides of the equation are multiplied by the ray's climb, so that it holds at any slope.
    Cubics along = (splat(piece.y) + -probe_.ray.origin.y) * speed_ + along_ * climb_;
    const Float factor = square(climb_);
    Coefficients excess;
    excess.clear(std::max(2 * degree_of(piece.y), degree_of(piece.x) * (shape_.is_squared ? 1 : 2)));
    add_square(excess, along, splat(-1.0F));
    if (shape_.is_squared) {
      const std::array terms = splat(piece.x).coefficients();
      for (int i = 0; i <= degree_of(piece.x); ++i) excess.of[i] = fma(terms[i], factor, excess.of[i]);
    } else {
      add_square(excess, splat(piece.x), factor);
    }
    Splits splits;
    split_at_turns(excess, lanes, splits);
    const auto precisely = [&](Float s) GLINT_INLINED {
      Sloped radius = radius_squared(piece, s);
      Sloped run = along(s);
      return Sloped{factor * (radius.value - miss_squared_) - square(run.value),
                    factor * radius.slope - 2.0F * run.value * run.slope};
    };
    for_each_root(splits, lanes, kRootPrecision / 8, precisely,
                  [&](Mask found, Float s) GLINT_INLINED { offer(piece, found, s, along(s).value); });
  }

  HWY_INLINE void offer(const OutlinePiece& piece, Mask lanes, Float s, Float run) {
    constexpr float kSteepEnough = 0x1p-6F;
    Sloped radius = radius_squared(piece, s);
    Sloped height = splat(piece.y)(s);
    const Float along = with_sign_of(sqrt(max(radius.value - miss_squared_, splat(0.0F))), run * climb_);
    Float t = select(abs(climb_) > kSteepEnough, (height.value - probe_.ray.origin.y) * per_climb_,
                     (along - along_) / speed_);

    // One step to where the ray meets the outline's tangent puts the point on the surface.
    const auto normal_at = [&](const Vector& p) GLINT_INLINED {
      return Vector{2.0F * p.x * height.slope, -radius.slope, 2.0F * p.z * height.slope};
    };
    const auto gap_at = [&](const Vector& p) GLINT_INLINED {
      return height.slope * (fma(p.x, p.x, square(p.z)) - radius.value) - radius.slope * (p.y - height.value);
    };
    Vector point = point_at(probe_.ray, t);
    const Float step = gap_at(point) / dot(normal_at(point), probe_.ray.direction);
    t = t - zero_unless(square(step) < 0x1p-14F * radius.value, step);
    lanes = probe_.offer(lanes, t);
    if (none(lanes)) return;
    point = point_at(probe_.ray, t);
    Vector normal = normal_at(point);
    probe_.describe(lanes, normal,
                    clamp(0x1p22F * abs(gap_at(point)) / length(normal), 0, 256 * probe_.size));
  }

  Float climb_, per_climb_, speed_;  ///< Up, and seen from above.
  Float along_, miss_squared_;       ///< At the origin.
  const Revolution& shape_;
  Probe& probe_;
};

HWY_NOINLINE inline void find_next(const Scene& /*scene*/, const Revolution& shape, Probe& probe) {
  RevolutionSearch(shape, probe).search();
}

HWY_INLINE Mask contains(const Scene& /*scene*/, const Revolution& shape, const Vector& point, Mask lanes) {
  const Float squared = square(point.x) + square(point.z);
  return in_outline(*shape.outline, lanes, shape.is_squared ? squared : sqrt(squared), point.y);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
