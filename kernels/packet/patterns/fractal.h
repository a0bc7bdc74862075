/// @file
/// The sets of Mandelbrot and of Julia, for powers and for the two formulas of magnetism.
#pragma once

#include "kernels/packet/core/doubles.h"
#include "kernels/packet/patterns/query.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// An orbit doubles its error at about every step, so single precision would soon lose it.
struct Complex {
  Double real, imaginary;
};

HWY_INLINE Complex operator+(const Complex& a, const Complex& b) {
  return {a.real + b.real, a.imaginary + b.imaginary};
}
HWY_INLINE Complex operator+(const Complex& a, double b) { return {a.real + splat_double(b), a.imaginary}; }
HWY_INLINE Complex operator*(const Complex& a, const Double& b) { return {a.real * b, a.imaginary * b}; }

HWY_INLINE Complex operator*(const Complex& a, const Complex& b) {
  return {a.real * b.real - a.imaginary * b.imaginary, a.real * b.imaginary + a.imaginary * b.real};
}

HWY_INLINE Complex operator/(const Complex& a, const Complex& b) {
  return a * Complex{b.real, splat_double(0) - b.imaginary} *
         (splat_double(1) / (b.real * b.real + b.imaginary * b.imaginary));
}

/// A point of an orbit, as the tests and the colours need it.
struct OrbitPoint {
  Float real, imaginary;

  HWY_INLINE Float norm() const { return square(real) + square(imaginary); }
};

HWY_INLINE Complex next_in_orbit(const Fractal& fractal, const Complex& z, const Complex& c) {
  Complex raised = z * z;
  if (fractal.formula == Fractal::kPower) {
    for (int i = 2; i < fractal.exponent; ++i) raised = raised * z;
    return raised + c;
  }
  Complex first = c + -1;
  Complex second = c + -2;
  Double three = splat_double(3);
  Complex ratio = fractal.formula == Fractal::kFirstMagnet
                      ? (raised + first) / (z + z + second)
                      : ((raised + first * three) * z + first * second) /
                            ((raised + second * z) * three + first * second + 1);
  return ratio * ratio;
}

HWY_INLINE Float color_orbit(const Fractal::Coloring& coloring, const OrbitPoint& last, Float time,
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
  const auto complex_of = [](Vec3d v) GLINT_INLINED { return Complex{splat_double(v.x), splat_double(v.y)}; };
  Complex z = Complex{to_double(query.point.x), to_double(query.point.y)} + complex_of(fractal.center);
  Complex c = fractal.is_julia ? complex_of(fractal.constant) : z;
  OrbitPoint last{to_float(z.real), to_float(z.imaginary)};
  Float least = last.norm();
  if (is_magnet && !fractal.is_julia) {
    z = complex_of({});
    least = splat(kInfinity);
  }
  Float time = splat(0.0F);
  Mask stays = query.lanes;
  for (int i = 0; i < fractal.iterations && any(stays); ++i) {
    z = next_in_orbit(fractal, z, c);
    last = {select(stays, to_float(z.real), last.real), select(stays, to_float(z.imaginary), last.imaginary)};
    least = min(least, last.norm());
    // A magnet's orbit may also be drawn to 1.
    stays = stays & (is_magnet ? (last.norm() <= 1e4F) &
                                     (OrbitPoint{last.real - 1.0F, last.imaginary}.norm() >= 1e-4F)
                               : last.norm() <= 4);
    time = time + zero_unless(stays, splat(1.0F));
  }
  return select(
      stays, color_orbit(fractal.inside, last, time, sqrt(least) * fractal.inside.factor),
      color_orbit(fractal.outside, last, time, time / splat(static_cast<float>(fractal.iterations))));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
