/// @file
/// Summing light into pixels, and rounding it to bytes.
#pragma once

#include <numeric>

#include "kernels/kernels.h"
#include "kernels/packet/core/columns.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

HWY_INLINE void add_at(Column<float>& pixels, Int pixel, Float light) {
  hn::ScatterIndex(hn::GatherIndex(kFloats, pixels.data(), pixel) + light, kFloats, pixels.data(), pixel);
}

inline void add_to_film(Workspace& work, const RayBatch& rays) {
  VectorColumn& pixels = work.pixels;
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    const Mask lanes = first_lanes(rays.count - at);
    Vector light = zero_unless(lanes, load(rays.throughput, at) * load(work.radiance, at));
    if (none(largest(abs(light)) > 0)) continue;
    // Idle lanes add nothing to the spare slot.
    const Int pixel = select(lanes, load(rays.pixel, at), splat(static_cast<std::int32_t>(kBatchSize)));
    assert(none(greater(pixel, kBatchSize)));
    const std::int32_t first = rays.pixel[at];
    if (first % kLanes == 0 && all(equal(pixel, counting_from(first)))) {
      store(pixels, first, load(pixels, first) + light);
    } else {
      add_at(pixels.x, pixel, light.x);
      add_at(pixels.y, pixel, light.y);
      add_at(pixels.z, pixel, light.z);
    }
  }
}

/// A NaN becomes 0, and no sum of samples can overflow.
HWY_INLINE Float finite(Float light) {
  constexpr float kBrightest = 1e30F;
  return zero_unless(hn::Eq(light, light), clamp(light, -kBrightest, kBrightest));
}

/// A sample is the mean of `paths` neighbouring slots.
HWY_INLINE void limit_samples(Column<float>& slots, int count, int paths, float sample_clamp) {
  if (paths == 1) {
    for (int at = 0; at < count; at += kLanes)
      store(slots, at, min(finite(load(slots, at)), splat(sample_clamp)));
    return;
  }
  for (int first = 0; first < count; first += paths) {
    const float total = std::accumulate(&slots[first], &slots[first + paths], 0.0F);
    if (total > sample_clamp * static_cast<float>(paths)) std::fill_n(&slots[first], paths, sample_clamp);
  }
}

template <bool kSquares>
HWY_INLINE void sum_by_pixel(const VectorColumn& light, const SampleRun& run, VectorColumn& sums) {
  const int each = run.sampler.count();
  const int* slot = &run.slots[run.first / each];
  for (int start = -(run.first % each); start < run.count; start += each, ++slot) {
    const int end = std::min(start + each, run.count);
    const auto total = [&](const Column<float>& samples) GLINT_INLINED {
      Float lanes = splat(0.0F);
      for (int at = std::max(start, 0); at < end; at += kLanes) {
        const Float sample = hn::LoadU(kFloats, &samples[at]);
        lanes = lanes + zero_unless(first_lanes(end - at), finite(kSquares ? square(sample) : sample));
      }
      return hn::GetLane(hn::SumOfLanes(kFloats, lanes));
    };
    sums.set(*slot, sums[*slot] + Color{total(light.x), total(light.y), total(light.z)});
  }
}

inline void sum_samples(Workspace& work, const SampleRun& run, VectorColumn& sums, VectorColumn* squares) {
  if (const Integrator& integrator = work.view->integrator; integrator.sample_clamp) {
    for (Column<float>* channel : {&work.pixels.x, &work.pixels.y, &work.pixels.z})
      limit_samples(*channel, run.count, integrator.paths_per_sample(), *integrator.sample_clamp);
  }
  sum_by_pixel<false>(work.pixels, run, sums);
  if (squares != nullptr) sum_by_pixel<true>(work.pixels, run, *squares);
  for (std::size_t at = 0; at < kBatchSize; at += kLanes) store(work.pixels, at, black());
}

/// The transfer function is that of IEC 61966-2-1.
HWY_INLINE Float to_srgb(Float level, float gamma) {
  const Float linear = power(level * (1 / kWhiteLevel), gamma);
  const Float curved = 1.055F * power(linear, 1 / 2.4F) - 0.055F;
  return kWhiteLevel * select(linear <= 0.0031308F, 12.92F * linear, curved);
}

HWY_INLINE auto to_bytes(Float light, const Exposure& exposure) {
  Float level = clamp(light, 0, kWhiteLevel);
  if (exposure.gamma) level = to_srgb(level, *exposure.gamma);
  return hn::DemoteTo(hn::Rebind<std::uint8_t, FloatTag>(), hn::ConvertTo(kInts, level + 0.5F));
}

inline void quantise(VectorColumn& pixels, const Exposure& exposure, TileBytes& bytes) {
  for (std::size_t at = 0; at < kBatchSize; at += kLanes) {
    Vector light = load(pixels, at) * splat(exposure.scale);
    if (exposure.keep_hue) light = light * (kWhiteLevel / max(largest(light), splat(kWhiteLevel)));
    hn::StoreInterleaved3(to_bytes(light.x, exposure), to_bytes(light.y, exposure),
                          to_bytes(light.z, exposure), hn::Rebind<std::uint8_t, FloatTag>(), &bytes[3 * at]);
    store(pixels, at, grey(splat(0.0F)));
  }
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
