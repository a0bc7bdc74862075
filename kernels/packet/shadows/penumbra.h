/// @file
/// Tells, among spheres, the lanes that see all of a small light or none of it. Only the rest need its grid's
/// rays.
#pragma once

#include "kernels/packet/search/search.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// All the rays from each lane's origin to the light.
struct LightCones {
  Ray axis;
  Float sine, cosine;  ///< Of half the angle.
  Float length;        ///< No ray is shorter.
};

struct Penumbra {
  Mask unsure;                  ///< Some shape may hide a part of the light.
  Mask dark;                    ///< One sphere hides it all.
  Shortlist<LeafGroup> leaves;  ///< Those with such a shape.
};

class PenumbraFinder {
 public:
  /// With `are_opaque`, a sphere stops every ray that meets it.
  HWY_INLINE PenumbraFinder(const Geometry& geometry, const LightCones& cones, Mask lanes, bool are_opaque)
      : cones_(cones), lanes_(lanes), geometry_(geometry), are_opaque_(are_opaque) {
    const int first = first_lane(lanes);
    axis_ = {splat_lane(cones.axis.origin, first), splat_lane(cones.axis.direction, first)};
    const auto most = [&](Float value)
                          GLINT_INLINED { return hn::MaxOfLanes(kFloats, zero_unless(lanes, value)); };
    auto [behind, aside, unused] = chord_of(axis_.origin, splat(0.0F), {cones.axis.origin, axis_.direction});
    margin_ = kRelativeError * most(largest(abs(cones.axis.origin)));

    lead_ = most(behind);
    width_ = most(length(aside)) + margin_;
    const Float angle = most(cones.sine + length(cones.axis.direction - axis_.direction));
    is_narrow_ = all(angle < kWidestAngle);
    // Up to that angle, this is more than the tangent.
    slope_ = 1.25F * angle + kRelativeError;
  }

  /// Whether find() can be asked.
  [[nodiscard]] bool is_narrow() const { return is_narrow_; }

  HWY_INLINE void find(const Shortlist<LeafGroup>& leaves, Penumbra& found) const {
    found.unsure = found.dark = no_lanes();
    for (const auto& [group, among] : leaves.entries()) {
      std::uint32_t kept = 0;
      for (std::uint32_t rest = among; rest != 0; rest &= rest - 1) {
        const int i = std::countr_zero(rest);
        const Leaf leaf = (*group)[i];
        const Mask unsure = leaf.kind == kPlainSphereKind ? try_spheres(leaf, found.dark) : near(leaf.bounds);
        found.unsure = found.unsure | unsure;
        kept |= static_cast<std::uint32_t>(any(unsure & ~found.dark)) << i;
      }
      found.leaves.add(*group, kept);
    }
    found.unsure = found.unsure & ~found.dark;
  }

 private:
  static constexpr float kRelativeError = 0x1p-17F;
  static constexpr float kWidestAngle = 0.4F;

  /// The lanes whose cone may meet the box.
  HWY_INLINE Mask near(const Bounds& box) const {
    Vector lower = splat(box.lower);
    Vector upper = splat(box.upper);
    const Float farthest = length(max(abs(lower - cones_.axis.origin), abs(upper - cones_.axis.origin)));
    Vector growth = grey(fma(farthest, cones_.sine + kRelativeError, margin_));
    return lanes_ & passes_through(lower - growth, upper + growth, slab_ray_of(cones_.axis), splat(kHorizon));
  }

  /// With the spheres in the lanes, one cone round all of the packet's culls most of them.
  HWY_INLINE Mask try_spheres(const Leaf& leaf, Mask& dark) const {
    const Rows rows = SphereRows::of(geometry_, leaf.first, leaf.count);
    std::uint32_t near = 0;
    for (std::size_t first = 0; first < rows.count; first += kLanes) {
      const auto row = [&](std::size_t i) GLINT_INLINED { return rows.load(kFirstShapeRow + i, first); };
      auto [middle, miss, unused] = chord_of({row(0), row(1), row(2)}, splat(0.0F), axis_);
      const Float depth = middle + row(3) + lead_ + margin_;
      near |= bits((depth > 0) & (dot(miss, miss) < square(fma(depth, slope_, row(3) + width_)))) << first;
    }
    Mask unsure = no_lanes();
    for (near &= lowest_bits(rows.count); near != 0; near &= near - 1) {
      const auto sphere = [&](std::size_t i) GLINT_INLINED {
        return rows.broadcast(kFirstShapeRow + i, std::countr_zero(near));
      };
      unsure = unsure | try_sphere({sphere(0), sphere(1), sphere(2)}, sphere(3), dark);
    }
    return unsure;
  }

  HWY_INLINE Mask try_sphere(const Vector& center, Float radius, Mask& dark) const {
    auto [middle, miss, half_squared] = chord_of(center, radius, cones_.axis);
    const Float aside = length(miss);
    const Float margin = fma(abs(middle) + aside, splat(kRelativeError), margin_);
    const Float spread = middle * cones_.sine;
    const Float across = aside * cones_.cosine;
    const Mask is_behind =
        (fma(middle, cones_.cosine, aside * cones_.sine) < -margin) & (square(middle) > half_squared);
    const Mask covers = lanes_ & (middle * cones_.cosine > aside * cones_.sine) &
                        (across + spread < radius - margin) & (middle + 2.0F * radius < cones_.length);
    if (are_opaque_) dark = dark | covers;
    return lanes_ & ~is_behind & ~(across - spread > radius + margin);
  }

  LightCones cones_;
  Ray axis_;     ///< Of the cone round all the lanes' cones.
  Float lead_;   ///< How far before its origin theirs may lie.
  Float width_;  ///< And how far from it.
  Float slope_;
  Float margin_;
  Mask lanes_;
  const Geometry& geometry_;
  bool are_opaque_;
  bool is_narrow_;
};

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
