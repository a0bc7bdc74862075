/// @file
/// Iridescence.
#pragma once

#include "kernels/packet/bsdf/lobe.h"
#include "kernels/packet/texturing/lattice.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The factor on reflected light. `cosines` is the sum of those of the two rays. There must be a lane.
HWY_NOINLINE inline Vector film_tint(const Workspace& work, std::size_t at,
                                     const Records<Material>& materials, Mask lanes, Float cosines) {
  const Scene& scene = *work.geometry->scene;
  const Float amount = materials(materials->film.amount);
  const Float turbulence = materials(materials->film.turbulence);
  Float thickness = materials(materials->film.thickness);
  if (const Mask varies = lanes & (abs(amount * turbulence) > 0); any(varies)) {
    const Float noise =
        scalar_turbulence(varies, load(work.surfaces.point, at), {.octaves = 5}, scene.noise_generator);
    thickness = thickness * fma(turbulence, 2.0F * noise - 1.0F, splat(1.0F));
  }
  const auto factor = [&](float wavelength) GLINT_INLINED {
    return 1.0F + amount * sine_of_turns(thickness * cosines * (1 / wavelength) + 0.25F);
  };
  return {factor(scene.wavelengths.x), factor(scene.wavelengths.y), factor(scene.wavelengths.z)};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
