/// @file
/// Reading and filtering an image.
#pragma once

#include "kernels/packet/texturing/context.h"
#include "scene/limits.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// One level of an image in each lane.
struct Level {
  Int start;
  Float width, height;
  Float shift;  ///< Puts a mipmap's texel amid those that it was made from.
};

HWY_INLINE Level full_size(const Bitmap& bitmap) {
  return {splat(0), splat(static_cast<float>(bitmap.width)), splat(static_cast<float>(bitmap.height)),
          splat(0.0F)};
}

HWY_INLINE Level mipmap(const Bitmap& bitmap, Int level) {
  const Float shrink = 1.0F / to_float(splat(1) << level);
  const auto side = [&](int full)
                        GLINT_INLINED { return max(floor(shrink * static_cast<float>(full)), splat(1.0F)); };
  return {gather(bitmap.level_starts.data(), level), side(bitmap.width), side(bitmap.height),
          0.5F * shrink - 0.5F};
}

/// Brings a whole number of texels, at most one image away, into the image. So it does with a NaN.
HWY_INLINE Int texel_within(Float texel, Float size, bool repeats) {
  if (repeats) texel = texel + zero_unless(texel < 0, size) - zero_unless(texel >= size, size);
  return to_int(zero_unless(texel > 0, min(texel, size - 1.0F)));
}

HWY_INLINE Vector unpack(Int texel) {
  const auto channel = [&](int shift) GLINT_INLINED {
    return to_float(hn::And(hn::ShiftRightSame(texel, shift), splat(0xFF)));
  };
  return {channel(0), channel(8), channel(16)};
}

HWY_INLINE Vector linear_texel(const ImageMap& map, const Vector& texel) {
  if (map.gamma == 1) return texel;
  const auto linear = [&](Float value)
                          GLINT_INLINED { return kWhiteLevel * power(value * (1 / kWhiteLevel), map.gamma); };
  return {linear(texel.x), linear(texel.y), linear(texel.z)};
}

HWY_INLINE Vector texel_at(const Bitmap& bitmap, const ImageMap& map, const Level& level, Float column,
                           Float row) {
  const Int index = level.start + texel_within(row, level.height, map.repeats) * to_int(level.width) +
                    texel_within(column, level.width, map.repeats);
  if (!bitmap.texels.empty()) return linear_texel(map, unpack(gather(bitmap.texels.data(), index)));
  const Color& first = bitmap.radiances.front();
  const Int at = index * splat(3);
  return linear_texel(map, {gather(&first.x, at), gather(&first.y, at), gather(&first.z, at)});
}

/// Four rows of four texels. They are stored as wide as they will be loaded, which spares the load a stall.
HWY_INLINE void copy_square(const std::int32_t* corner, std::ptrdiff_t stride, float* square) {
#if HWY_TARGET == HWY_AVX3
  const auto two_rows = [&](const std::int32_t* first) GLINT_INLINED {
    return hn::Combine(hn::Half<IntTag>(), hn::LoadU(hn::Full128<std::int32_t>(), first + stride),
                       hn::LoadU(hn::Full128<std::int32_t>(), first));
  };
  hn::Store(hn::BitCast(kFloats, hn::Combine(kInts, two_rows(corner + 2 * stride), two_rows(corner))),
            kFloats, square);
#else
  for (std::ptrdiff_t row = 0; row < 4; ++row)
    std::memcpy(square + 4 * row, corner + row * stride, 4 * sizeof *corner);
#endif
}

/// Calls `use(texel)`, where `texel(right, down)` reads the full-size image at each lane's column and row,
/// plus 0 or 1. Gathers are slow, and where an image is enlarged, one register holds all that a packet needs.
template <typename Use>
HWY_INLINE Vector with_neighbours(const Bitmap& bitmap, const ImageMap& map, Mask lanes, Float column,
                                  Float row, const Use& use) {
  constexpr int kSide = 4;
  const auto least = [&](Float place) GLINT_INLINED {
    return hn::MinOfLanes(kInts, select(lanes, to_int(place), splat(limits::kPictureSide)));
  };
  const Int left = least(column);
  const Int top = least(row);
  const Int x = to_int(column) - left;
  const Int y = to_int(row) - top;
  const Mask strays = greater(hn::Max(x, y), kSide - 2) | greater(left, bitmap.width - kSide) |
                      greater(top, bitmap.height - kSide);
  if (kLanes < 8 || bitmap.texels.empty() || any(lanes & strays)) {
    return use([&](int right, int down) GLINT_INLINED {
      return texel_at(bitmap, map, full_size(bitmap), column + static_cast<float>(right),
                      row + static_cast<float>(down));
    });
  }
  alignas(64) std::array<float, kSide * kSide> window;
  copy_square(&bitmap.texels[hn::GetLane(top) * bitmap.width + hn::GetLane(left)], bitmap.width,
              window.data());
  const Int index = select(lanes, y * splat(kSide) + x, splat(0));
  return use([&](int right, int down) GLINT_INLINED {
    return linear_texel(
        map, unpack(hn::BitCast(kInts, pick_of_16(window.data(), index + splat(down * kSide + right)))));
  });
}

/// From 0 to 1, across an image and down it.
struct ImagePoint {
  Float across, down;
  Float width_across = splat(0.0F), width_down = splat(0.0F);  ///< How much of the image a pixel spans.
};

HWY_INLINE ImagePoint within_image(const ImageMap& map, const TextureContext& context) {
  // A tiny negative number would round up to 1, and come round to the far edge.
  const auto bring = [&](Float t) GLINT_INLINED {
    return map.repeats ? clamp(t - floor(t), 0, kBelowOne) : clamp(t, 0, 1);
  };
  return {bring(fma(context.u(), splat(map.stretch.u), splat(map.offset.u))),
          bring(fma(context.v(), splat(map.stretch.v), splat(map.offset.v))),
          load(context.parameters.width_u, context.at), load(context.parameters.width_v, context.at)};
}

template <typename Texel>
HWY_INLINE Vector bilinear(const Texel& texel, Float x, Float y) {
  const Float share = x - floor(x);
  return mix(mix(texel(0, 0), texel(1, 0), share), mix(texel(0, 1), texel(1, 1), share), y - floor(y));
}

HWY_NOINLINE inline Vector bilinear_in(const Bitmap& bitmap, const ImageMap& map, const Level& level,
                                       const ImagePoint& point) {
  const Float x = fma(point.across, level.width, level.shift);
  const Float y = fma(point.down, level.height, level.shift);
  const auto texel = [&](int right, int down) GLINT_INLINED {
    return texel_at(bitmap, map, level, floor(x) + static_cast<float>(right),
                    floor(y) + static_cast<float>(down));
  };
  return bilinear(texel, x, y);
}

/// The filtered texel, before ImageMap::scale. The trilinear filter is Williams's ("Pyramidal Parametrics",
/// 1983).
HWY_INLINE Vector look_up(const Scene& scene, const ImageMap& map, Mask lanes, const TextureContext& context,
                          const ImagePoint& point) {
  const Bitmap& bitmap = scene.images[map.image];
  const Level full = full_size(bitmap);
  Vector place{point.across * full.width, point.down * full.height, splat(0.0F)};
  Vector texel;
  if (map.filter == ImageMap::kNearest) {
    texel = texel_at(bitmap, map, full, floor(place.x), floor(place.y));
  } else if (map.filter == ImageMap::kBilinear) {
    texel = with_neighbours(bitmap, map, lanes, floor(place.x), floor(place.y),
                            [&](const auto& near) GLINT_INLINED { return bilinear(near, place.x, place.y); });
  } else {
    const auto last = static_cast<std::int32_t>(bitmap.level_starts.size() - 1);
    place.z = clamp(log2(max(point.width_across * full.width, point.width_down * full.height)), 0,
                    static_cast<float>(last));
    const Int finer = to_int(place.z);
    texel = mix(bilinear_in(bitmap, map, mipmap(bitmap, finer), point),
                bilinear_in(bitmap, map, mipmap(bitmap, hn::Min(finer + splat(1), splat(last))), point),
                place.z - floor(place.z));
  }
  if (context.lookups != nullptr) record_lookups(context, lanes, Lookup::kTexel, place, texel, map.image);
  return texel;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
