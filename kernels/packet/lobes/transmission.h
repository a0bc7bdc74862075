/// @file
/// The delta lobe of glass, and of whatever else lets light through.
#pragma once

#include "kernels/packet/bsdf/lobe.h"
#include "kernels/packet/bsdf/roughness.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Before TransmissionLobe::weight, and before the mirror takes its share. This is what a shadow ray keeps.
HWY_INLINE Vector albedo(const TransmissionLobe& used, const Records<Material>& materials,
                         const Pigments& pigments) {
  if (is_zero(used.color)) return transmittance(pigments);
  return fma(materials(materials->bsdf.transmission.color), 1.0F - pigments.transmit,
             transmittance(pigments));
}

/// The lanes in `straight` are not refracted.
HWY_INLINE Vector sample(const TransmissionLobe& used, const Workspace& work, const RayBatch& rays,
                         std::size_t at, Mask lanes, Float ratio, Mask straight) {
  Vector incoming = load(rays.direction, at);
  Vector refracted = unit(refract(incoming, facing(load(work.surfaces.normal, at), incoming), ratio));
  Vector direction = select(straight, incoming, refracted);
  if (used.roughness == 0 || !work.geometry->needs.randomness) return direction;
  Records materials(work.geometry->scene->materials.data(), load(work.surfaces.material, at), lanes);
  return roughened(direction, materials(materials->bsdf.transmission.roughness),
                   {rays, at, key_of(rays.branch, kRefraction)});
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
