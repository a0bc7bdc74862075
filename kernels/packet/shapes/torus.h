/// @file
/// The torus.
///
/// Single precision cannot solve its quartic from the coefficients: for a thin ring they cancel. They only
/// give the turning points. Between those, Newton's method works on the quartic's two factors, which stay
/// precise.
#pragma once

#include "kernels/packet/parts/roots.h"
#include "kernels/packet/shapes/intersection.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The quartic is near·far. Each is a squared distance from the tube's circle, less the tube's radius
/// squared.
struct TorusFactors {
  Float near, far;
  Vector to_near, to_far;  ///< Half their gradients.

  HWY_INLINE Float value() const { return near * far; }
  HWY_INLINE Vector half_gradient() const { return fma(to_near, far, to_far * near); }
};

HWY_INLINE TorusFactors factors_at(const Torus& torus, const Vector& p) {
  const Float ring = max(sqrt(square(p.x) + square(p.z)), splat(1e-15F));
  const Float rest = (p.y - torus.minor) * (p.y + torus.minor);
  const Float inner = ring - torus.major;
  const Float outer = ring + torus.major;
  const Float x = p.x / ring;
  const Float z = p.z / ring;
  return {fma(inner, inner, rest),
          fma(outer, outer, rest),
          {x * inner, p.y, z * inner},
          {x * outer, p.y, z * outer}};
}

/// The roots of t³ + p·t + q, in order. A lone one is repeated.
HWY_INLINE std::array<Float, 3> cubic_roots(Float p, Float q) {
  // From beyond the root that is farthest from zero, Newton's method runs straight to it.
  const Float size = abs(q);
  Float t = sqrt(max(-p, splat(0.0F))) + exp(log2(size) * (std::numbers::ln2_v<float> / 3));
  t = select(p > 0, min(t, size / p), t);
  for (int step = 0; step < 5; ++step)
    t = t - (fma(t, t, p) * t - size) / max(fma(3.0F * t, t, p), splat(1e-30F));
  t = with_sign_of(t, -q);
  const Float squared = -0.75F * square(t) - p;
  const Float low = select(squared > 0, -0.5F * t - sqrt(squared), t);
  const Float high = select(squared > 0, -0.5F * t + sqrt(squared), t);
  return {min(t, low), max(low, min(t, high)), max(t, high)};
}

template <typename Report>
HWY_INLINE void intersect(const Scene& /*scene*/, const Torus& torus, const Ray& ray, const Report& report) {
  const Vector& d = ray.direction;
  const Float start = -dot(ray.origin, d);
  Ray nearby{point_at(ray, start), d};
  const Vector& o = nearby.origin;
  const float radius = (torus.major + torus.minor) * 1.001F;
  const Mask comes_near = (dot(o, o) < radius * radius) & (start > -radius);
  if (none(comes_near)) return;

  const float twice_squared = 2 * torus.major * torus.major;
  const Float p = dot(o, o) + (torus.major * torus.major - torus.minor * torus.minor) -
                  twice_squared * (1.0F - square(d.y));
  const std::array<Float, 3> turns = cubic_roots(p, twice_squared * o.y * d.y);
  const std::array<Float, 5> ends{splat(-radius), turns[0], turns[1], turns[2], splat(radius)};
  std::array<Float, 5> values;
  values.front() = values.back() = splat(1.0F);
  for (std::size_t i = 1; i < 4; ++i) values[i] = factors_at(torus, point_at(nearby, ends[i])).value();
  for (std::size_t i = 0; i < 4; ++i) {
    const Mask leaves = values[i] < 0;
    const Mask lanes = comes_near & (leaves ^ (values[i + 1] < 0)) & (start + ends[i + 1] > 0);
    if (none(lanes)) continue;
    const Float inside = select(leaves, ends[i], ends[i + 1]);
    const Float outside = select(leaves, ends[i + 1], ends[i]);
    // Near its lowest point, the quartic is a parabola.
    const Float width = sqrt(-0.5F * min(values[i], values[i + 1]) / fma(3.0F * inside, inside, p));
    const Float t = find_root(lanes, inside, outside, inside + with_sign_of(width, outside - inside),
                              0x1p-22F * (torus.major + torus.minor), [&](Float at) GLINT_INLINED {
                                TorusFactors factors = factors_at(torus, point_at(nearby, at));
                                return Sloped{0.5F * factors.value(), dot(factors.half_gradient(), d)};
                              });
    report(lanes, {start + t, factors_at(torus, point_at(nearby, t)).half_gradient()});
  }
}

HWY_INLINE Mask contains(const Scene& /*scene*/, const Torus& torus, const Vector& point) {
  return factors_at(torus, point).value() < 0;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
