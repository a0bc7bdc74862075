/// @file
/// Checkers and images.
#pragma once

#include <numbers>

#include "kernels/packet/columns.h"
#include "scene/scene.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Replaces each checker among the lanes' materials by the material of the cube that `point` is in.
HWY_INLINE void settle_checkers(const Scene& scene, Column<std::int32_t>& materials, std::size_t at,
                                Mask lanes, const Vector& point, Float epsilon) {
  // A surface that lies on the border of two cubes, as floors do, falls in the upper one despite rounding.
  const auto settle = [&](const Checker& checker, Mask same) HWY_ATTR {
    const Frame& frame = scene.frames[checker.frame];
    const auto& rows = frame.inverse_rows;
    const Vector local = fma(splat(Vec3f{length(rows[0]), length(rows[1]), length(rows[2])}), epsilon,
                             point_into(frame, point));
    const Float half = 0.5F * (floor(local.x) + floor(local.y) + floor(local.z));
    store(materials, at, same, select(half > floor(half), splat(checker.odd), splat(checker.even)));
  };
  while (any(lanes)) {
    Mask changed = no_lanes();
    for_each_material(scene.materials, materials, at, lanes,
                      [&](const Material& material, Mask same) HWY_ATTR {
                        if (material.checker.frame == kNone) return;
                        settle(material.checker, same);
                        changed = changed | same;
                      });
    lanes = changed;
  }
}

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

HWY_INLINE Vector nearest_texel(const Texture& texture, const ImagePoint& point) {
  const auto cell = [](Float share, int cells) HWY_ATTR {
    return hn::ConvertTo(kInts, clamp(share * static_cast<float>(cells), 0, static_cast<float>(cells - 1)));
  };
  const Int index =
      cell(point.down, texture.height) * splat(texture.width) + cell(point.across, texture.width);
  const Int texel = hn::GatherIndex(kInts, texture.texels.data(), index);
  const auto channel = [&](int shift) HWY_ATTR {
    return hn::ConvertTo(kFloats, hn::And(hn::ShiftRightSame(texel, shift), splat(0xFF))) * (1 / kWhiteLevel);
  };
  return {channel(0), channel(8), channel(16)};
}

HWY_INLINE Vector sample_image(const Scene& scene, const ImageMap& image, const HitBatch& hits,
                               std::size_t at) {
  const ImagePoint point = is_zero(image.pole) ? ImagePoint{load(hits.u, at), load(hits.v, at)}
                                               : wrap_sphere(image, load(hits.normal, at));
  return nearest_texel(scene.textures[image.texture], point);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
