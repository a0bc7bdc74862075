/// @file
/// Images, on spheres and on triangles.
#pragma once

#include <numbers>

#include "kernels/packet/shading/pigments.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// From 0 to 1, across an image and down it.
struct ImagePoint {
  Float across, down;
};

HWY_INLINE ImagePoint wrap_sphere(const ImageMap& image, const Vector& outward) {
  constexpr float kHalfTurn = std::numbers::pi_v<float>;
  const Float height = dot(outward, splat(image.pole));
  const Float ring = sqrt(1.0F - square(height));
  const Float turn =
      zero_unless(ring > 0, acos(dot(outward, splat(image.equator)) / ring) * (0.5F / kHalfTurn));
  const Mask near_half = dot(outward, splat(cross(image.equator, image.pole))) > 0;
  return {select(near_half, turn, 1.0F - turn), 1.0F - acos(-height) * (1 / kHalfTurn)};
}

HWY_INLINE Vector nearest_texel(const Bitmap& bitmap, const ImagePoint& point) {
  const auto cell = [](Float share, int cells) GLINT_INLINED {
    return hn::ConvertTo(kInts, clamp(share * static_cast<float>(cells), 0, static_cast<float>(cells - 1)));
  };
  const Int index = cell(point.down, bitmap.height) * splat(bitmap.width) + cell(point.across, bitmap.width);
  const Int texel = hn::GatherIndex(kInts, bitmap.texels.data(), index);
  const auto channel = [&](int shift) GLINT_INLINED {
    return hn::ConvertTo(kFloats, hn::And(hn::ShiftRightSame(texel, shift), splat(0xFF))) * (1 / kWhiteLevel);
  };
  return {channel(0), channel(8), channel(16)};
}

HWY_INLINE Pigments evaluate(const Scene& scene, const ImageMap& map, Mask /*lanes*/,
                             const SurfacePoint& surface) {
  const ImagePoint point =
      is_zero(map.pole) ? ImagePoint{surface.u, surface.v} : wrap_sphere(map, surface.outward);
  return opaque(nearest_texel(scene.images[map.image], point));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
