/// @file
/// The superellipsoid, as the points whose norm is 1. A norm grows evenly from the centre, which suits
/// Newton's method.
#pragma once

#include "kernels/packet/parts/probe.h"
#include "kernels/packet/parts/roots.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The p-norm of two numbers that are not negative, and its derivative by each.
struct PairNorm {
  Float value, by_first, by_second;
};

HWY_INLINE PairNorm norm_of(Float first, Float second, float p) {
  const Float larger = max(max(first, second), splat(1e-15F));
  if (p == 2) {
    const Float value = max(sqrt(square(first) + square(second)), larger);
    return {value, first / value, second / value};
  }
  const Float ratio = max(min(first, second) / larger, splat(1e-15F));
  const Float weight = exp(p * hn::Log(kFloats, ratio));
  const Float growth = exp((1 / p) * hn::Log(kFloats, 1.0F + weight));
  const Float by_larger = growth / (1.0F + weight);
  const Float by_smaller = by_larger * weight / ratio;
  return {larger * growth, select(first > second, by_larger, by_smaller),
          select(first > second, by_smaller, by_larger)};
}

struct NormExcess {
  Float value;  ///< Above 1.
  Vector gradient;
};

HWY_NOINLINE inline NormExcess norm_excess(const Superellipsoid& shape, const Vector& p) {
  PairNorm across = norm_of(abs(p.x), abs(p.y), shape.across);
  PairNorm whole = norm_of(across.value, abs(p.z), shape.along);
  return {whole.value - 1.0F,
          {with_sign_of(whole.by_first * across.by_first, p.x),
           with_sign_of(whole.by_first * across.by_second, p.y), with_sign_of(whole.by_second, p.z)}};
}

constexpr float kNormMagnitude = 4;

/// From outside a convex solid, Newton's method runs to the surface and never past it, or turns away. `way`
/// is 1 or -1. Returns the lanes that miss.
HWY_INLINE Mask approach(const Superellipsoid& shape, Probe& probe, Mask lanes, Float t, float way) {
  constexpr int kMostSteps = 40;
  constexpr float kNearEnough = 0x1p-18F;
  Mask misses = no_lanes();
  for (int step = 0; step < kMostSteps && any(lanes); ++step) {
    auto [excess, gradient] = norm_excess(shape, point_at(probe.ray, t));
    const Float slope = dot(gradient, probe.ray.direction);
    // Only a ray that starts inside is there at the first step.
    lanes = step == 0 ? lanes & (excess >= 0) : lanes;
    t = t - excess / slope;
    const Mask leaves = lanes & ~((way * slope < 0) & (t <= probe.exit) & (t >= 0));
    const Mask arrives = lanes & ~leaves & (excess < kNearEnough);
    misses = misses | leaves;
    lanes = lanes & ~leaves & ~arrives;
    if (any(arrives)) probe.describe(probe.offer(arrives, t), gradient, splat(kNormMagnitude));
  }
  return misses | lanes;
}

/// The thin fins of a solid that is not convex lie in the planes of the axes, so those are among the places
/// tried.
HWY_INLINE void sample_for_roots(const Superellipsoid& shape, Probe& probe) {
  constexpr int kSamplesPerOctant = 12;
  const auto excess = [&](Float t) GLINT_INLINED {
    auto [value, gradient] = norm_excess(shape, point_at(probe.ray, t));
    return Sloped{value, dot(gradient, probe.ray.direction)};
  };
  Vector planes = min(max(-probe.ray.origin * reciprocal(probe.ray.direction), black()), grey(probe.exit));
  const std::array ends{splat(0.0F), smallest(planes),
                        max(min(planes.x, planes.y), min(max(planes.x, planes.y), planes.z)), largest(planes),
                        probe.exit};
  Station before{ends[0], excess(ends[0])};
  for (int i = 0; i < 4 * kSamplesPerOctant && any(probe.lanes() & (before.place < probe.to)); ++i) {
    const int octant = i / kSamplesPerOctant;
    const Float t = mix(ends[octant], ends[octant + 1],
                        splat(static_cast<float>(i % kSamplesPerOctant + 1) / kSamplesPerOctant));
    Station after{t, excess(t)};
    if (const Mask lanes = probe.lanes() & ((before.function.value < 0) ^ (after.function.value < 0));
        any(lanes)) {
      const Float root = root_between(lanes, before, after, kRootPrecision / 16, excess);
      probe.describe(probe.offer(lanes, root), norm_excess(shape, point_at(probe.ray, root)).gradient,
                     splat(kNormMagnitude));
    }
    before = after;
  }
}

HWY_NOINLINE inline void find_next(const Scene& /*scene*/, const Superellipsoid& shape, Probe& probe) {
  if (std::min(shape.across, shape.along) < 1) return sample_for_roots(shape, probe);
  const Mask misses = approach(shape, probe, probe.lanes(), splat(0.0F), 1);
  approach(shape, probe, probe.lanes() & ~misses & ~(probe.distance < kInfinity), probe.exit, -1);
}

HWY_INLINE Mask contains(const Scene& /*scene*/, const Superellipsoid& shape, const Vector& point,
                         Mask /*lanes*/) {
  return norm_excess(shape, point).value < 0;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
