/// @file
/// What the files in textures/ have in common. Each has `evaluate(scene, texture, lanes, surface)`, which
/// gives those lanes their Pigments.
#pragma once

#include "kernels/packet/surface/surface.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// A Pigment in each lane.
struct Pigments {
  Vector color;
  Float filter, transmit;
};

HWY_INLINE Pigments opaque(const Vector& color) { return {color, splat(0.0F), splat(0.0F)}; }

HWY_INLINE Pigments select(Mask mask, const Pigments& yes, const Pigments& no) {
  return {select(mask, yes.color, no.color), select(mask, yes.filter, no.filter),
          select(mask, yes.transmit, no.transmit)};
}

/// The share of light that goes through.
HWY_INLINE Vector passage(const Pigments& pigments) {
  return pigments.color * pigments.filter + grey(pigments.transmit);
}

/// Any entry of Scene::textures, for a texture that is made of others.
inline Pigments evaluate_texture(const Scene& scene, std::int32_t texture, Mask lanes,
                                 const SurfacePoint& surface);

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
