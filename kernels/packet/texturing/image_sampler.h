/// @file
/// Filtering an image.
#pragma once

#include "kernels/packet/texturing/texels.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// From 0 to 1, across an image and down it.
struct ImagePoint {
  Float across, down;
  Float width_across = splat(0.0F), width_down = splat(0.0F);  ///< How much of the image a pixel spans.
};

/// `x` and `y` count texels from the first one's centre.
template <typename Texel>
HWY_INLINE Vector bilinear(const Texel& texel, Float x, Float y) {
  const Float share = x - floor(x);
  return mix(mix(texel(0, 0), texel(1, 0), share), mix(texel(0, 1), texel(1, 1), share), y - floor(y));
}

HWY_NOINLINE inline Vector bilinear_in(const Texels& texels, const Level& level, const ImagePoint& point) {
  const Float x = fma(point.across, level.width, level.shift);
  const Float y = fma(point.down, level.height, level.shift);
  const auto texel = [&](int right, int down) GLINT_INLINED {
    return texels.at(level, floor(x) + static_cast<float>(right), floor(y) + static_cast<float>(down));
  };
  return bilinear(texel, x, y);
}

HWY_INLINE Float catmull_rom(Float t) {
  return select(t < 1, square(t) * (1.5F * t - 2.5F) + 1.0F, -0.5F * (t - 1.0F) * square(t - 2.0F));
}

/// The bicubic filter, or the one that weighs four texels by their inverse squared distances.
HWY_NOINLINE inline Vector convolved(const Texels& texels, Float x, Float y) {
  const bool is_cubic = texels.sampler.filter == ImageSampler::kBicubic;
  const int radius = is_cubic ? 2 : 1;
  Vector total = black();
  Float weights = splat(0.0F);
  for (int down = 1 - radius; down <= radius; ++down) {
    for (int right = 1 - radius; right <= radius; ++right) {
      const Float column = floor(x) + static_cast<float>(right);
      const Float row = floor(y) + static_cast<float>(down);
      const Float weight = is_cubic ? catmull_rom(abs(column - x)) * catmull_rom(abs(row - y))
                                    : 1.0F / (square(column - x) + square(row - y) + 1e-12F);
      total = fma(texels.at(full_size(texels.bitmap), column, row), weight, total);
      weights = weights + weight;
    }
  }
  return total * (1.0F / weights);
}

/// The full-size image, at a place in texels from its top left corner.
HWY_INLINE Vector filtered(const Texels& texels, Mask lanes, Float column, Float row) {
  const ImageSampler& sampler = texels.sampler;
  if (sampler.filter == ImageSampler::kNearest)
    return texels.at(full_size(texels.bitmap), floor(column), floor(row));
  const Float x = column - sampler.texel_center;
  const Float y = row - sampler.texel_center;
  if (sampler.filter == ImageSampler::kBicubic || sampler.filter == ImageSampler::kByDistance)
    return convolved(texels, x, y);
  return with_neighbours(texels, lanes, floor(x), floor(y),
                         [&](const auto& near) GLINT_INLINED { return bilinear(near, x, y); });
}

/// For the callers that are too rare to inline it.
HWY_NOINLINE inline Vector filtered_apart(const Texels& texels, Mask lanes, Float column, Float row) {
  return filtered(texels, lanes, column, row);
}

/// The filtered texel, before ImageSampler::scale. The trilinear filter is Williams's ("Pyramidal
/// Parametrics", 1983).
HWY_INLINE Vector sample_image(const Scene& scene, const ImageSampler& sampler, Mask lanes,
                               const TextureContext& context, const ImagePoint& point) {
  const Texels texels(scene, sampler);
  const Bitmap& bitmap = texels.bitmap;
  Level full = full_size(bitmap);
  Vector place{point.across * full.width, point.down * full.height, splat(0.0F)};
  assert(none(lanes & ((point.across < 0) | (point.across > 1) | (point.down < 0) | (point.down > 1))));
  Vector texel;
  if (sampler.filter == ImageSampler::kTrilinear) {
    const auto last = static_cast<std::int32_t>(bitmap.level_starts.size() - 1);
    place.z = clamp(log2(max(point.width_across * full.width, point.width_down * full.height)), 0,
                    static_cast<float>(last));
    const Int finer = to_int(place.z);
    const Int coarser = hn::Min(finer + splat(1), splat(last));
    texel = mix(bilinear_in(texels, mipmap(bitmap, finer, sampler.texel_center), point),
                bilinear_in(texels, mipmap(bitmap, coarser, sampler.texel_center), point),
                place.z - floor(place.z));
  } else {
    texel = filtered(texels, lanes, place.x, place.y);
  }
  if (context.lookups != nullptr) record_lookups(context, lanes, Lookup::kTexel, place, texel, sampler.image);
  return texel;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
