/// @file
/// Fetching an image's texels, and decoding them.
#pragma once

#include "kernels/packet/texturing/context.h"
#include "scene/limits.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// One level of an image in each lane.
struct Level {
  Int start;
  Float width, height;
  Float shift;  ///< From u·width to the column, counted from the first texel's centre.
};

HWY_INLINE Level full_size(const Bitmap& bitmap, float texel_center = 0) {
  return {splat(0), splat(static_cast<float>(bitmap.width)), splat(static_cast<float>(bitmap.height)),
          splat(-texel_center)};
}

/// Each of its texels lies amid those that it was made from.
HWY_INLINE Level mipmap(const Bitmap& bitmap, Int level, float texel_center) {
  const Float shrink = 1.0F / to_float(splat(1) << level);
  const auto side = [&](int full)
                        GLINT_INLINED { return max(floor(shrink * static_cast<float>(full)), splat(1.0F)); };
  return {gather(bitmap.level_starts.data(), level), side(bitmap.width), side(bitmap.height),
          (0.5F - texel_center) * shrink - 0.5F};
}

/// Brings a whole number of texels, at most one image away, into the image. So it does with a NaN.
HWY_INLINE Int texel_within(Float texel, Float size, bool repeats) {
  if (repeats) texel = texel + zero_unless(texel < 0, size) - zero_unless(texel >= size, size);
  return to_int(zero_unless(texel > 0, min(texel, size - 1.0F)));
}

HWY_INLINE Int byte_of(Int texel, int shift) {
  return hn::And(hn::ShiftRightSame(texel, shift), splat(0xFF));
}

/// An image's colours, or its transparency as a grey, from 0 to 255.
class Texels {
 public:
  HWY_INLINE Texels(const Scene& scene, const ImageSampler& own, bool reads_alpha = false)
      : bitmap(scene.images[own.image]),
        sampler(own),
        reads_alpha_(reads_alpha),
        is_plain_(!reads_alpha && own.gamma == 1 && own.levels.empty()) {
    assert(bitmap.width > 0 && bitmap.height > 0);
    assert((own.levels.empty() && !reads_alpha) || !bitmap.texels.empty());
  }

  HWY_INLINE Vector at(const Level& level, Float column, Float row) const {
    const Int index = level.start + texel_within(row, level.height, sampler.repeats) * to_int(level.width) +
                      texel_within(column, level.width, sampler.repeats);
    assert(
        none(greater(splat(0), index) |
             greater(index, static_cast<std::int32_t>(bitmap.texels.size() + bitmap.radiances.size() - 1))));
    if (!bitmap.texels.empty()) return decode(gather(bitmap.texels.data(), index));
    const Color& first = bitmap.radiances.front();
    const Int place = index * splat(3);
    Vector texel{gather(&first.x, place), gather(&first.y, place), gather(&first.z, place)};
    return is_plain_ ? texel : raised(texel, sampler.gamma);
  }

  HWY_INLINE Vector decode(Int texel) const {
    return HWY_LIKELY(is_plain_) ? unpack(texel) : decode_by(sampler, texel, reads_alpha_);
  }

  const Bitmap& bitmap;
  const ImageSampler& sampler;

 private:
  static HWY_INLINE Vector unpack(Int texel) {
    return {to_float(byte_of(texel, 0)), to_float(byte_of(texel, 8)), to_float(byte_of(texel, 16))};
  }

  static HWY_NOINLINE Vector raised(const Vector& texel, float gamma) {
    const auto raise = [&](Float value)
                           GLINT_INLINED { return kWhiteLevel * power(value * (1 / kWhiteLevel), gamma); };
    return {raise(texel.x), raise(texel.y), raise(texel.z)};
  }

  static HWY_NOINLINE Vector decode_by(const ImageSampler& sampler, Int texel, bool reads_alpha) {
    if (reads_alpha) return grey(to_float(byte_of(texel, 24)));
    if (sampler.levels.empty()) return raised(unpack(texel), sampler.gamma);
    assert(sampler.levels.size() == 256);
    const float* const levels = sampler.levels.data();
    return {gather(levels, byte_of(texel, 0)), gather(levels, byte_of(texel, 8)),
            gather(levels, byte_of(texel, 16))};
  }

  bool reads_alpha_, is_plain_;
};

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
HWY_INLINE auto with_neighbours(const Texels& texels, Mask lanes, Float column, Float row, const Use& use) {
  constexpr int kSide = 4;
  const Bitmap& bitmap = texels.bitmap;
  const auto least = [&](Float place) GLINT_INLINED {
    return hn::MinOfLanes(kInts, select(lanes, to_int(place), splat(limits::kPictureSide)));
  };
  const Int left = least(column);
  const Int top = least(row);
  const Int x = to_int(column) - left;
  const Int y = to_int(row) - top;
  const Mask strays = greater(hn::Max(x, y), kSide - 2) | greater(left, bitmap.width - kSide) |
                      greater(top, bitmap.height - kSide) | greater(splat(0), hn::Min(left, top));
  if (kLanes < 8 || bitmap.texels.empty() || any(lanes & strays)) {
    return use([&](int right, int down) GLINT_INLINED {
      return texels.at(full_size(bitmap), column + static_cast<float>(right), row + static_cast<float>(down));
    });
  }
  alignas(64) std::array<float, kSide * kSide> window;
  copy_square(&bitmap.texels[hn::GetLane(top) * bitmap.width + hn::GetLane(left)], bitmap.width,
              window.data());
  const Int index = select(lanes, y * splat(kSide) + x, splat(0));
  return use([&](int right, int down) GLINT_INLINED {
    return texels.decode(hn::BitCast(kInts, pick_of_16(window.data(), index + splat(down * kSide + right))));
  });
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
