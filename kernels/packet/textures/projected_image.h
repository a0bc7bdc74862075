/// @file
/// POV-Ray's images.
#pragma once

#include "kernels/packet/patterns/warps.h"
#include "kernels/packet/texturing/image_sampler.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// In texels, from the image's top left corner.
struct ImagePlace {
  Float column, row;
  Mask is_covered;
};

HWY_INLINE ImagePlace project(const Bitmap& bitmap, const ProjectedImage& map,
                              const TextureContext& context) {
  const Vector p = projected(map.projection, context.point + grey(context.error));
  const Float across = p.x * map.repeats.u - map.offset.u;
  const Float up = p.y * map.repeats.v - map.offset.v;
  const Mask is_inside =
      (min(min(p.x, p.y), min(across, up)) >= 0) & (max(max(p.x, p.y), max(across, up)) < 1);
  return {fraction(across) * static_cast<float>(bitmap.width),
          fraction(-up) * static_cast<float>(bitmap.height), map.is_once ? is_inside : all_lanes()};
}

HWY_NOINLINE inline Pigments projected_texel(const Bitmap& bitmap, const ProjectedImage& map, Float column,
                                             Float row) {
  const Level full = full_size(bitmap);
  const Int texel =
      gather(bitmap.texels.data(), texel_within(row, full.height, !map.is_once) * splat(bitmap.width) +
                                       texel_within(column, full.width, !map.is_once));
  const auto byte = [&](int shift)
                        GLINT_INLINED { return hn::And(hn::ShiftRightSame(texel, shift), splat(0xFF)); };
  const float* const levels = map.levels.data();
  return {{gather(levels, byte(0)), gather(levels, byte(8)), gather(levels, byte(16))},
          splat(map.added_filter),
          to_float(byte(24)) * (1 / kWhiteLevel) + map.added_transmit};
}

/// Of a texel whose centre is so far off.
HWY_INLINE Float texel_weight(ProjectedImage::Filter filter, Float x, Float y) {
  if (filter == ProjectedImage::kBilinear) return (1.0F - x) * (1.0F - y);
  if (filter == ProjectedImage::kByDistance) return 1.0F / (square(x) + square(y) + 1e-12F);
  const auto catmull_rom = [](Float t) GLINT_INLINED {
    return select(t < 1, square(t) * (1.5F * t - 2.5F) + 1.0F, -0.5F * (t - 1.0F) * square(t - 2.0F));
  };
  return catmull_rom(x) * catmull_rom(y);
}

HWY_NOINLINE inline Pigments filtered(const Bitmap& bitmap, const ProjectedImage& map, Float column,
                                      Float row) {
  if (map.filter == ProjectedImage::kNearest) return projected_texel(bitmap, map, floor(column), floor(row));
  const int radius = map.filter == ProjectedImage::kBicubic ? 2 : 1;
  Pigments total = opaque(black());
  Float weights = splat(0.0F);
  for (int down = -radius; down < radius; ++down) {
    for (int right = -radius; right < radius; ++right) {
      const Float x = floor(column + 0.5F) + static_cast<float>(right);
      const Float y = floor(row + 0.5F) + static_cast<float>(down);
      const Float weight = texel_weight(map.filter, abs(x + 0.5F - column), abs(y + 0.5F - row));
      total = fma(projected_texel(bitmap, map, x, y), weight, total);
      weights = weights + weight;
    }
  }
  return fma(total, 1.0F / weights, opaque(black()));
}

HWY_NOINLINE inline Pigments evaluate(const Scene& scene, const ProjectedImage& map, Mask lanes,
                                      const TextureContext& context) {
  const Bitmap& bitmap = scene.images[map.image];
  const auto [column, row, is_covered] = project(bitmap, map, context);
  const Pigments texel = filtered(bitmap, map, column, row);
  if (context.lookups != nullptr)
    record_lookups(context, lanes & is_covered, Lookup::kTexel, {column, row, splat(0.0F)},
                   texel.color * splat(kWhiteLevel), map.image);
  return select(is_covered, texel, {grey(splat(1.0F)), splat(0.0F), splat(1.0F)});
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
