/// @file
/// The isosurface.
///
/// As in POV-Ray, a ray's stretch in the container is halved again and again, and a half is passed over if
/// the function would have to be steeper than max_gradient to reach zero in it. So a max_gradient that is too
/// low leaves the same holes.
#pragma once

#include "kernels/packet/functions/run.h"
#include "kernels/packet/parts/probe.h"
#include "kernels/packet/shapes/box.h"
#include "kernels/packet/shapes/sphere.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Each lane halves its own stretch at its own pace, so that every run of the function serves them all.
class Bisection {
 public:
  /// The function is positive on the ray's side. `first` and `last` are its values at the ends.
  HWY_INLINE Bisection(const Stretch& stretch, Float first, Float last, Float accuracy, float max_gradient)
      : start_(stretch.entry),
        tick_((stretch.exit - stretch.entry) * (1.0F / kTicks)),
        finest_(max(accuracy / tick_, splat(1.5F))),
        steepness_(tick_ * max_gradient),
        left_(first),
        right_(last),
        at_(splat(0.0F)),
        width_(splat(static_cast<float>(kTicks))),
        depth_(splat(0)) {}

  /// Returns the lanes that have found a root before `limit`.
  template <typename Function>
  HWY_INLINE Mask search(Mask lanes, Float limit, const Function& function) {
    // Past this many steps, a function that stays near zero is searched more coarsely, in as many again.
    constexpr int kPatience = 1 << 13;
    Mask found = no_lanes();
    for (int step = 0;; ++step) {
      if (step == kPatience) finest_ = max(finest_, splat(2.0F * kTicks / kPatience));
      for (Mask unsure = lanes;;) {
        const Mask is_fine = width_ < finest_;
        found = found | (unsure & is_fine & (right_ <= 0));
        unsure = unsure & ~found & (is_fine | ~(left_ + right_ < steepness_ * width_));
        if (none(unsure)) break;
        const Mask ends = unsure & (equal(depth_, 0) | (place(at_ + width_) >= limit));
        lanes = lanes & ~ends;
        unsure = unsure & ~ends;
        pass_over(unsure);
      }
      lanes = lanes & ~found;
      if (none(lanes)) return found;
      halve(lanes, function(place(fma(width_, splat(0.5F), at_)), lanes));
    }
  }

  HWY_INLINE Float root() const {
    return place(fma(width_, select(left_ > 0, clamp(left_ / (left_ - right_), 0, 1), splat(1.0F)), at_));
  }

 private:
  static constexpr int kLevels = 22;
  static constexpr int kTicks = 1 << kLevels;

  HWY_INLINE Float place(Float ticks) const { return fma(ticks, tick_, start_); }
  HWY_INLINE Int top_of_stack() const {
    return depth_ * splat(static_cast<std::int32_t>(kLanes)) + counting_from(0);
  }

  HWY_INLINE void halve(Mask lanes, Float middle) {
    hn::ScatterIndex(right_, kFloats, waiting_.data(), top_of_stack());
    depth_ = select(lanes, depth_ + splat(1), depth_);
    width_ = select(lanes, 0.5F * width_, width_);
    right_ = select(lanes, middle, right_);
  }

  /// The half that waits is as wide as the lowest bit of its place.
  HWY_INLINE void pass_over(Mask lanes) {
    at_ = select(lanes, at_ + width_, at_);
    const Int ticks = to_int(at_);
    width_ = select(lanes, to_float(hn::And(ticks, hn::Neg(ticks))), width_);
    depth_ = select(lanes, depth_ - splat(1), depth_);
    left_ = select(lanes, right_, left_);
    right_ = select(lanes, gather(waiting_.data(), top_of_stack()), right_);
  }

  Float start_, tick_;        ///< Places count in ticks from the start.
  Float finest_, steepness_;  ///< For widths in ticks.
  Float left_, right_;        ///< The function at the ends of the half at hand.
  Float at_, width_;
  Int depth_;
  std::array<float, (kLevels + 1) * kLanes>
      waiting_{};  ///< The function at the far ends of the second halves.
};

HWY_INLINE Stretch stretch_in_container(const Isosurface& shape, const Ray& ray) {
  if (!shape.is_round) return stretch_in(shape.container, ray.origin, reciprocal(ray.direction));
  auto [middle, miss, half_squared] =
      chord_of(splat(shape.container.center()), splat(shape.container.size().x / 2), ray);
  return {middle - sqrt(half_squared), middle + sqrt(half_squared)};
}

HWY_INLINE void offer_container(const Isosurface& shape, Probe& probe, Mask lanes, Float t, bool leaves) {
  lanes = probe.offer(shape.open ? no_lanes() : lanes, t);
  if (none(lanes)) return;
  Slabs sides = intersect_slabs(shape.container, probe.ray.origin, reciprocal(probe.ray.direction));
  probe.describe(lanes,
                 shape.is_round ? point_at(probe.ray, t) - splat(shape.container.center())
                                : side_normal(leaves ? sides.exit : sides.entry, t,
                                              leaves ? probe.ray.direction : -probe.ray.direction),
                 splat(0.0F));
}

/// By forward differences, over steps that rounding does not swallow.
HWY_INLINE Vector gradient_of(ProgramRunner& function, const Vector& point, Mask lanes, float accuracy) {
  Vector moved = point + grey(max(splat(accuracy), 0x1p-14F * largest(abs(point))));
  const Float here = function(point, lanes);
  return {(function({moved.x, point.y, point.z}, lanes) - here) / (moved.x - point.x),
          (function({point.x, moved.y, point.z}, lanes) - here) / (moved.y - point.y),
          (function({point.x, point.y, moved.z}, lanes) - here) / (moved.z - point.z)};
}

HWY_NOINLINE inline void find_next(const Scene& scene, const Isosurface& shape, Probe& probe) {
  Stretch stretch = stretch_in_container(shape, probe.ray);
  Mask lanes = (stretch.entry <= stretch.exit) & overlaps(stretch, probe.from, probe.to);
  if (none(lanes)) return;
  ProgramRunner function(scene, *shape.function, shape.textures);
  const Float accuracy = shape.accuracy * min(probe.scale, splat(1.0F));
  // A ray that starts on the surface, or has just passed it, must not find it again.
  const Mask enters = (stretch.entry > probe.from) & (stretch.entry + probe.skipped > accuracy);
  const Float wall = stretch.entry;
  stretch.entry = select(enters, wall, min(max(wall, probe.from) + 5.0F * accuracy, stretch.exit));
  const Float first = function(point_at(probe.ray, stretch.entry), lanes);
  const Mask is_inside = first < 0;
  offer_container(shape, probe, lanes & is_inside, wall, false);
  lanes = lanes & (stretch.entry < probe.to);
  if (none(lanes)) return;

  const Float side = select(is_inside, splat(-1.0F), splat(1.0F));
  const auto ahead = [&](Float t, Mask some)
                         GLINT_INLINED { return side * function(point_at(probe.ray, t), some); };
  const Float last = ahead(stretch.exit, lanes);
  Bisection bisection(stretch, side * first, last, accuracy, shape.max_gradient);
  const Mask found = bisection.search(lanes & (stretch.entry < stretch.exit), probe.to, ahead);
  if (const Mask taken = probe.offer(found, bisection.root()); any(taken))
    probe.describe(taken, gradient_of(function, point_at(probe.ray, probe.distance), taken, shape.accuracy),
                   splat(0.0F));
  offer_container(shape, probe, lanes & ~found & (side * last < 0), stretch.exit, true);
}

HWY_NOINLINE inline Mask contains(const Scene& scene, const Isosurface& shape, const Vector& point,
                                  Mask lanes) {
  lanes =
      lanes & (shape.is_round ? length(point - splat(shape.container.center())) < shape.container.size().x / 2
                              : is_within(shape.container, point));
  return any(lanes) ? lanes & (ProgramRunner(scene, *shape.function, shape.textures)(point, lanes) < 0)
                    : lanes;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
