/// @file
/// The algebraic surface.
///
/// It may reach any distance. So the part of a ray near the origin is solved in t, and the two far parts in
/// 1/t, and no power overflows.
#pragma once

#include "kernels/packet/parts/probe.h"
#include "kernels/packet/parts/roots.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The powers of a point's coordinates, which are divided by a `size` that keeps them at most 1.
struct PointPowers {
  Vector of[kHighestDegree + 1];
  Float shrunk[kHighestDegree + 1];  ///< Those of 1/size.

  HWY_INLINE PointPowers(const Vector& point, Float size, int degree) {
    const Float shrink = 1.0F / size;
    of[0] = grey(shrunk[0] = splat(1.0F));
    for (int i = 1; i <= degree; ++i) {
      of[i] = of[i - 1] * point * shrink;
      shrunk[i] = shrunk[i - 1] * shrink;
    }
  }
};

/// The polynomial at a point, up to a positive factor.
struct PolynomialValue {
  Float value;
  Float size;  ///< Of its terms, which sets its rounding error.
  Vector gradient;
};

HWY_NOINLINE inline PolynomialValue polynomial_at(const Polynomial& shape, const Vector& point) {
  PointPowers powers(point, max(largest(abs(point)), splat(1.0F)), shape.degree);
  PolynomialValue sum{splat(0.0F), splat(0.0F), black()};
  for (const Monomial& term : *shape.terms) {
    const auto [i, j, k] = term.powers;
    const Float factor = term.coefficient * powers.shrunk[shape.degree - term.degree()];
    Vector own{powers.of[i].x, powers.of[j].y, powers.of[k].z};
    Vector lower = Vector{powers.of[std::max(i - 1, 0)].x, powers.of[std::max(j - 1, 0)].y,
                          powers.of[std::max(k - 1, 0)].z} *
                   splat(narrow({1.0 * i, 1.0 * j, 1.0 * k}));
    const Float value = factor * own.x * own.y * own.z;
    sum = {sum.value + value, sum.size + abs(value),
           fma(lower * Vector{own.y * own.z, own.x * own.z, own.x * own.y}, factor * powers.shrunk[1],
               sum.gradient)};
  }
  return sum;
}

/// The polynomial along size·(origin + s·direction), divided by the power of `size` that is its degree.
HWY_INLINE void expand_along(const Polynomial& shape, const Ray& ray, Float size, Coefficients& sum) {
  PointPowers powers(black(), size, shape.degree);
  sum.clear(shape.degree);
  for (const Monomial& term : *shape.terms) {
    Coefficients product;
    product.degree = 0;
    product.of[0] = term.coefficient * powers.shrunk[shape.degree - term.degree()];
    const auto multiply = [&](int times, Float constant, Float slope) GLINT_INLINED {
      for (; times > 0; --times) {
        product.of[++product.degree] = splat(0.0F);
        for (int i = product.degree; i > 0; --i)
          product.of[i] = fma(product.of[i - 1], slope, product.of[i] * constant);
        product.of[0] = product.of[0] * constant;
      }
    };
    multiply(term.powers[0], ray.origin.x, ray.direction.x);
    multiply(term.powers[1], ray.origin.y, ray.direction.y);
    multiply(term.powers[2], ray.origin.z, ray.direction.z);
    for (int i = 0; i <= product.degree; ++i) sum.of[i] = sum.of[i] + product.of[i];
  }
}

HWY_NOINLINE inline void find_next(const Scene& /*scene*/, const Polynomial& shape, Probe& probe) {
  const Vector& direction = probe.ray.direction;
  const Float middle = -dot(probe.ray.origin, direction);
  Vector nearest = point_at(probe.ray, middle);
  const Float size = max(length(nearest), splat(2.0F));
  Coefficients near;
  expand_along(shape, {nearest * (1.0F / size), direction}, size, near);
  Coefficients far;
  far.degree = near.degree;
  for (int i = 0; i <= far.degree; ++i) far.of[i] = near.of[far.degree - i];

  for (const Coefficients* const part : {&near, &far}) {
    const Mask lanes = probe.lanes() & ~part->keeps_sign() &
                       (part == &near ? (probe.from < middle + size) & (probe.to > middle - size)
                                      : (probe.from < middle - size) | (probe.to > middle + size));
    if (none(lanes)) continue;
    Splits splits;
    split_at_turns(*part, lanes, splits);
    for_each_root(splits, lanes, kRootPrecision / 16, *part, [&](Mask found, Float s) GLINT_INLINED {
      // Further off, the root is rounding that stands for infinity.
      constexpr float kFarthest = 1e5F;
      const Float beyond = part == &near ? s : 1.0F / s;
      probe.offer(found & (abs(beyond) < kFarthest), fma(size, beyond, middle));
    });
  }
  const Mask found = probe.distance < kInfinity;
  if (!probe.wants_nearest || none(found)) return;
  Vector point = point_at(probe.ray, probe.distance);
  PolynomialValue at = polynomial_at(shape, point);
  const Float reach = 1.0F + largest(abs(point));
  probe.describe(
      found, unit_or(at.gradient, -direction),
      8.0F * reach +
          min((0x1p22F * abs(at.value) + 4.0F * at.size) * reciprocal_length(at.gradient), 0x1p12F * reach));
}

HWY_INLINE Mask contains(const Scene& /*scene*/, const Polynomial& shape, const Vector& point,
                         Mask /*lanes*/) {
  return polynomial_at(shape, point).value < 0;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
