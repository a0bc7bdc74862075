/// @file
/// Snell's law and the Fresnel terms. `cosine` is of the angle of incidence, and `ratio` is the refraction
/// index on the near side over that on the far side.
#pragma once

#include "kernels/packet/core/records.h"
#include "scene/shading/material.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

struct Refraction {
  Mask total;    ///< Past the critical angle, where nothing is refracted.
  Float cosine;  ///< Of the refracted ray's angle, and 0 there.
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

/// For unpolarised light.
HWY_INLINE Float dielectric_fresnel(Float ratio, Float cosine) {
  auto [total, far_cosine] = snell(ratio, cosine);
  const Float across = (ratio * cosine - far_cosine) / (ratio * cosine + far_cosine);
  const Float along = (cosine - ratio * far_cosine) / (cosine + ratio * far_cosine);
  return select(total, splat(1.0F), 0.5F * (square(across) + square(along)));
}

/// Schlick's approximation (1994), which takes the angle on the side of the lower index.
HWY_INLINE Float schlick_fresnel(Float ratio, Float cosine) {
  auto [total, far_cosine] = snell(ratio, cosine);
  const Float head_on = square((ratio - 1.0F) / (ratio + 1.0F));
  return select(total, splat(1.0F),
                mix(head_on, splat(1.0F), power(1.0F - select(ratio > 1, far_cosine, cosine), 5)));
}

/// In the usual approximation for η² + k² well above 1.
HWY_INLINE Float conductor_fresnel(Float eta, Float k, Float cosine) {
  const Float e = eta * eta + k * k;
  const Float twice = 2.0F * eta * cosine;
  const Float c2 = square(cosine);
  const Float across = (e - twice + c2) / (e + twice + c2);
  const Float along = (e * c2 - twice + 1.0F) / (e * c2 + twice + 1.0F);
  return 0.5F * (across + along);
}

/// The two sides of each lane's surface.
struct Interface {
  Mask transmits = no_lanes();
  Float ratio = splat(1.0F);  ///< Set where it transmits.
};

/// `fresnel` is a field of `materials`.
HWY_NOINLINE inline Float fresnel_term(const Records<Material>& materials, const Fresnel& fresnel,
                                       Float cosine, const Interface& interface = {}) {
  const Int kind = materials(fresnel.kind);
  const auto ratio = [&]() GLINT_INLINED {
    return select(interface.transmits, interface.ratio, 1.0F / materials(fresnel.eta));
  };
  Float term = splat(1.0F);
  if (const Mask lanes = equal(kind, Fresnel::kPower); any(lanes))
    term = select(lanes, power(max(1.0F - cosine, splat(0.0F)), materials(fresnel.exponent)), term);
  if (const Mask lanes = equal(kind, Fresnel::kDielectric); any(lanes))
    term = select(lanes, dielectric_fresnel(ratio(), cosine), term);
  if (const Mask lanes = equal(kind, Fresnel::kSchlick); any(lanes))
    term = select(lanes, schlick_fresnel(ratio(), cosine), term);
  if (const Mask lanes = equal(kind, Fresnel::kConductor); any(lanes))
    term = select(lanes, conductor_fresnel(materials(fresnel.eta), materials(fresnel.k), cosine), term);
  return term;
}

/// The share of a metal's tint that its light keeps, which falls to 0 at a grazing angle. The constants are
/// those of POV-Ray's empirical fit to a Fresnel curve.
HWY_INLINE Float tint_share(Float cosine) {
  const Float slant = acos(cosine) * (2 / kPi);
  return 1.0F - clamp(0.014567225F / square(slant - 1.12F) - 0.011612903F, 0, 1);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
