/// @file
/// Snell's law and Fresnel's equations. `cosine` is of the angle of incidence.
#pragma once

#include "kernels/packet/core/vector.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The refracted ray's angle, for `ratio` = the index on the near side over the index on the far side.
struct Refraction {
  Mask total;    ///< Past the critical angle, where nothing is refracted.
  Float cosine;  ///< 0 there.
};

HWY_INLINE Refraction snell(Float ratio, Float cosine) {
  const Float squared = 1.0F - square(ratio) * (1.0F - square(cosine));
  return {squared < 0, sqrt(max(squared, splat(0.0F)))};
}

/// `normal` faces the ray, which must not be past the critical angle.
HWY_INLINE Vector refract(const Vector& direction, const Vector& normal, Float ratio) {
  const Float cosine = -dot(direction, normal);
  return fma(normal, ratio * cosine - snell(ratio, cosine).cosine, direction * ratio);
}

/// The share of unpolarised light that glass reflects.
HWY_INLINE Float dielectric_reflectance(Float ratio, Float cosine, const Refraction& refraction) {
  const Float across = (ratio * cosine - refraction.cosine) / (ratio * cosine + refraction.cosine);
  const Float along = (cosine - ratio * refraction.cosine) / (cosine + ratio * refraction.cosine);
  return select(refraction.total, splat(1.0F), 0.5F * (square(across) + square(along)));
}

/// The same by Schlick's approximation (1994). Here `cosine` is that on the side of the air.
HWY_INLINE Float schlick_reflectance(Float ratio, Float cosine, const Refraction& refraction) {
  const Float head_on = square((ratio - 1.0F) / (ratio + 1.0F));
  return select(refraction.total, splat(1.0F), mix(head_on, splat(1.0F), power(1.0F - cosine, 5)));
}

/// The share that a metal with refraction index n and absorption index k reflects, in the usual
/// approximation for n² + k² well above 1.
HWY_INLINE Float conductor_reflectance(Float n, Float k, Float cosine) {
  const Float e = n * n + k * k;
  const Float twice = 2.0F * n * cosine;
  const Float c2 = square(cosine);
  const Float across = (e - twice + c2) / (e + twice + c2);
  const Float along = (e * c2 - twice + 1.0F) / (e * c2 + twice + 1.0F);
  return 0.5F * (across + along);
}

/// The share of a metal's tint that its light keeps, which falls to 0 at a grazing angle. The constants are
/// those of POV-Ray's empirical fit to a Fresnel curve.
HWY_INLINE Float tint_share(Float cosine) {
  const Float slant = acos(cosine) * (2 / kPi);
  return 1.0F - clamp(0.014567225F / square(slant - 1.12F) - 0.011612903F, 0, 1);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
