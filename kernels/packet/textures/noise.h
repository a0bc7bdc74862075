/// @file
/// Gradient noise (Perlin, "Improving Noise", 2002), with the tables of METU's course.
#pragma once

#include "kernels/packet/texturing/context.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

constexpr std::array<float, 16> kNoiseShuffle{4, 10, 11, 15, 14, 5, 13, 1, 6, 9, 3, 7, 8, 2, 0, 12};

/// By axis. They point to the middles of a cube's edges.
constexpr std::array<std::array<float, 16>, 3> kNoiseGradients{{
    {1, -1, 1, -1, 1, -1, 1, -1, 0, 0, 0, 0, 1, -1, 0, 0},
    {1, 1, -1, -1, 0, 0, 0, 0, 1, -1, 1, -1, 1, 1, -1, -1},
    {0, 0, 0, 0, 1, 1, -1, -1, 1, 1, -1, -1, 0, 0, 1, -1},
}};

/// The lattice planes on either side of a coordinate.
struct NoiseAxis {
  Int below;
  Float offset, fade;
};

HWY_INLINE NoiseAxis noise_axis(Float coordinate) {
  constexpr float kLastWhole = 0x1p24F;
  const Float bounded = clamp(coordinate, -kLastWhole, kLastWhole);
  const Float t = bounded - floor(bounded);
  return {to_int(floor(bounded)), t, t * t * t * fma(t, fma(t, splat(6.0F), splat(-15.0F)), splat(10.0F))};
}

/// Blends `at_plane(hash, offset)` between the two planes. Each adds its number to the hash so far.
template <typename AtPlane>
HWY_INLINE Float blend_along(const NoiseAxis& axis, Int hash, const AtPlane& at_plane) {
  const auto shuffled = [](Int n) GLINT_INLINED {
    return to_int(pick_of_16(kNoiseShuffle.data(), hn::And(hn::Abs(n), splat(15))));
  };
  return mix(at_plane(shuffled(axis.below + hash), axis.offset),
             at_plane(shuffled(axis.below + splat(1) + hash), axis.offset - 1.0F), axis.fade);
}

HWY_INLINE Float gradient_noise(const Vector& point) {
  const NoiseAxis x = noise_axis(point.x);
  const NoiseAxis y = noise_axis(point.y);
  return blend_along(noise_axis(point.z), splat(0), [&](Int of_z, Float dz) GLINT_INLINED {
    return blend_along(y, of_z, [&](Int of_y, Float dy) GLINT_INLINED {
      return blend_along(x, of_y, [&](Int node, Float dx) GLINT_INLINED {
        const auto& [gx, gy, gz] = kNoiseGradients;
        return dot({pick_of_16(gx.data(), node), pick_of_16(gy.data(), node), pick_of_16(gz.data(), node)},
                   {dx, dy, dz});
      });
    });
  });
}

HWY_INLINE Pigments evaluate(const Scene& /*scene*/, const Noise& noise, Mask lanes,
                             const TextureContext& context) {
  Float total = splat(0.0F);
  float frequency = 1;
  for (int octave = 0; octave < noise.octaves; ++octave, frequency *= 2) {
    total = fma(gradient_noise(context.point * splat(noise.scale * frequency)), splat(1 / frequency), total);
  }
  Vector color = grey(noise.folds ? abs(total) : 0.5F * (total + 1.0F));
  if (context.lookups != nullptr) record_lookups(context, lanes, Lookup::kNoise, context.point, color);
  return opaque(color);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
