/// @file
/// The sets of Mandelbrot and of Julia, for powers and for the two formulas of magnetism.
#pragma once

#include "kernels/packet/patterns/query.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

struct Complex {
  Float real, imaginary;

  HWY_INLINE Float norm() const { return square(real) + square(imaginary); }
};

HWY_INLINE Complex operator+(const Complex& a, const Complex& b) {
  return {a.real + b.real, a.imaginary + b.imaginary};
}
HWY_INLINE Complex operator+(const Complex& a, float b) { return {a.real + b, a.imaginary}; }
HWY_INLINE Complex operator*(const Complex& a, Float b) { return {a.real * b, a.imaginary * b}; }

HWY_INLINE Complex operator*(const Complex& a, const Complex& b) {
  return {a.real * b.real - a.imaginary * b.imaginary, a.real * b.imaginary + a.imaginary * b.real};
}

HWY_INLINE Complex operator/(const Complex& a, const Complex& b) {
  return a * Complex{b.real, -b.imaginary} * (1.0F / b.norm());
}

HWY_INLINE Complex next_in_orbit(const Fractal& fractal, const Complex& z, const Complex& c) {
  Complex raised = z * z;
  if (fractal.formula == Fractal::kPower) {
    for (int i = 2; i < fractal.exponent; ++i) raised = raised * z;
    return raised + c;
  }
  Complex first = c + -1;
  Complex second = c + -2;
  const Float three = splat(3.0F);
  Complex ratio = fractal.formula == Fractal::kFirstMagnet
                      ? (raised + first) / (z + z + second)
                      : ((raised + first * three) * z + first * second) /
                            ((raised + second * z) * three + first * second + 1);
  return ratio * ratio;
}

HWY_INLINE Float color_orbit(const Fractal::Coloring& coloring, const Complex& last, Float time,
                             Float otherwise) {
  const float factor = coloring.factor;
  const auto cycled = [&](float period) GLINT_INLINED {
    return (time - period * floor((time + 0.5F) * (1 / period))) * (1 / factor);
  };
  switch (coloring.kind) {
    case Fractal::Coloring::kConstant: return splat(factor);
    case Fractal::Coloring::kReal: return last.real * factor;
    case Fractal::Coloring::kImaginary: return last.imaginary * factor;
    case Fractal::Coloring::kSquaredReal: return square(last.real) * factor;
    case Fractal::Coloring::kSquaredImaginary: return square(last.imaginary) * factor;
    case Fractal::Coloring::kModulus: return sqrt(last.norm()) * factor;
    case Fractal::Coloring::kSquaredModulus: return last.norm() * factor;
    case Fractal::Coloring::kTimeModulo: return cycled(std::trunc(factor));
    case Fractal::Coloring::kTimeModuloNext: return cycled(std::trunc(factor) + 1);
    case Fractal::Coloring::kTime: break;
  }
  return otherwise;
}

HWY_NOINLINE inline Float value_of(const Fractal& fractal, const Query& query) {
  const bool is_magnet = fractal.formula != Fractal::kPower;
  Complex z{query.point.x, query.point.y};
  Complex c = fractal.is_julia ? Complex{splat(fractal.real), splat(fractal.imaginary)} : z;
  Float least = z.norm();
  if (is_magnet && !fractal.is_julia) {
    z = {splat(0.0F), splat(0.0F)};
    least = splat(kInfinity);
  }
  Float time = splat(0.0F);
  Mask stays = query.lanes;
  for (int i = 0; i < fractal.iterations && any(stays); ++i) {
    Complex next = next_in_orbit(fractal, z, c);
    z = {select(stays, next.real, z.real), select(stays, next.imaginary, z.imaginary)};
    least = min(least, z.norm());
    // A magnet's orbit may also be drawn to 1.
    stays = stays & (is_magnet ? (z.norm() <= 1e4F) & ((z + -1).norm() >= 1e-4F) : z.norm() <= 4);
    time = time + zero_unless(stays, splat(1.0F));
  }
  return select(stays, color_orbit(fractal.inside, z, time, sqrt(least) * fractal.inside.factor),
                color_orbit(fractal.outside, z, time, time / splat(static_cast<float>(fractal.iterations))));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
