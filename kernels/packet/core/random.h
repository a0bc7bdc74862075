/// @file
/// Random numbers with no state: a ray's are a function of its pixel, its sample, its branch and their
/// dimension.
///
/// Over a pixel's samples, each dimension gets the first two dimensions of Sobol's sequence, in an order and
/// with an Owen scrambling of its own (Burley, "Practical Hash-based Owen Scrambling", 2020).
#pragma once

#include "kernels/packet/core/columns.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

using BitsTag = hn::RebindToUnsigned<FloatTag>;
using Bits = hn::Vec<BitsTag>;

HWY_INLINE Bits splat_bits(std::uint32_t value) { return hn::Set(BitsTag(), value); }
HWY_INLINE Bits as_bits(Int value) { return hn::BitCast(BitsTag(), value); }

enum Dimension : std::uint32_t {
  kPixelPlace,
  kLensPlace,
  kTime,
  kReflection,
  kRefraction,
  kChoice,
  kHemisphere,
  kFirstLight
};

/// An integer hash. The constants are those of Wellons's `lowbias32`.
constexpr std::uint32_t hash(std::uint32_t x) {
  x = (x ^ x >> 16U) * 0x7FEB352DU;
  x = (x ^ x >> 15U) * 0x846CA68BU;
  return x ^ x >> 16U;
}

/// One multiply and xor-shift, which is half of that hash.
HWY_INLINE Bits mix_bits(Bits x, std::uint32_t factor) {
  x = x * splat_bits(factor);
  return hn::Xor(x, hn::ShiftRight<16>(x));
}

HWY_INLINE Bits hash(Bits x) { return mix_bits(mix_bits(x, 0x7FEB352DU), 0x846CA68BU); }

constexpr std::uint32_t key_of(std::uint32_t branch, std::uint32_t dimension) {
  return hash(hash(branch) + dimension + 1);
}

template <int kWidth = 16>
HWY_INLINE Bits reverse_bits(Bits x) {
  const Bits low = splat_bits(0xFFFFFFFFU / ((1U << kWidth) + 1));
  x = hn::Or(hn::And(low, hn::ShiftRight<kWidth>(x)), hn::AndNot(low, hn::ShiftLeft<kWidth>(x)));
  if constexpr (kWidth > 1) return reverse_bits<kWidth / 2>(x);
  return x;
}

/// Each bit is flipped or not as those below it say (Laine and Karras, 2011, with Vegdahl's constants).
HWY_INLINE Bits scramble(Bits x, Bits seed) {
  x = hn::Xor(x, x * splat_bits(0x3D20ADEAU)) + seed;
  x = x * hn::Or(hn::ShiftRight<16>(seed), splat_bits(1));
  x = hn::Xor(x, x * splat_bits(0x05526C56U));
  return hn::Xor(x, x * splat_bits(0x53A22864U));
}

/// Multiplies by Pascal's triangle modulo 2, which gives Sobol's second dimension with its bits reversed.
template <int kWidth = 16>
HWY_INLINE Bits pascal(Bits x) {
  x = hn::Xor(x, hn::And(hn::ShiftRight<kWidth>(x), splat_bits(0xFFFFFFFFU / ((1U << kWidth) + 1))));
  if constexpr (kWidth > 1) return pascal<kWidth / 2>(x);
  return x;
}

/// Each is at least 0, and below 1.
struct Sample2D {
  Float x, y;
};

HWY_INLINE Sample2D sobol_sample(Bits pixel_seed, Bits reversed_sample, std::uint32_t key) {
  const auto share_of = [](Bits reversed) GLINT_INLINED {
    return to_float(hn::BitCast(kInts, hn::ShiftRight<8>(reverse_bits(reversed)))) * 0x1p-24F;
  };
  const Bits seed = mix_bits(hn::Xor(pixel_seed, splat_bits(key)), 0x7FEB352DU);
  const Bits index = reverse_bits(scramble(reversed_sample, seed));
  return {share_of(scramble(index, mix_bits(seed, 0x846CA68BU))),
          share_of(scramble(pascal(index), mix_bits(seed, 0x9E3779B1U)))};
}

/// The random numbers for one dimension, of the packet at `at`. They cost nothing until they are drawn.
struct Sampler {
  const RayBatch& rays;
  std::size_t at;
  std::uint32_t key;

  /// The key leaves out the branch, so a ray's descendants draw the same time.
  HWY_INLINE Float time() const { return Sampler{rays, at, key_of(0, kTime)}().x; }

  HWY_INLINE Sample2D operator()() const {
    return sobol_sample(as_bits(load(rays.seed, at)), as_bits(load(rays.sample, at)), key);
  }
};

/// Gives the children that are about to be appended their parents' pixel and sample.
HWY_INLINE void keep_samples(const RayBatch& rays, std::size_t at, Mask lanes, RayBatch& children) {
  pack(children.seed, children.count, lanes, load(rays.seed, at));
  pack(children.sample, children.count, lanes, load(rays.sample, at));
}

/// Two numbers that depend only on a point and a key, for noise in scenes whose rays carry no seeds.
HWY_INLINE Sample2D hash_point(const Vector& point, std::uint32_t key) {
  const auto of = [](Float coordinate) GLINT_INLINED { return hn::BitCast(BitsTag(), coordinate); };
  const Bits mixed = hash(mix_bits(mix_bits(of(point.x), 0x9E3779B1U) + of(point.y), 0x85EBCA6BU) +
                          of(point.z) + splat_bits(key));
  const auto share_of = [](Bits half) GLINT_INLINED { return to_float(hn::BitCast(kInts, half)) * 0x1p-16F; };
  return {share_of(hn::ShiftRight<16>(mixed)), share_of(hn::And(mixed, splat_bits(0xFFFF)))};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
