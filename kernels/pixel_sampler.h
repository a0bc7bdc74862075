/// @file
/// Where a pixel's rays go through it. kernels/packet/core/random.h has the random numbers.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace glint {

/// A place within a pixel, from 0 to 1 each way.
struct SamplePoint {
  float x, y;
};

/// A step that visits each of `count` places once, and spreads the first few most evenly.
std::int64_t golden_stride(int count);

/// A sample depends on its number alone, so threads, crops and ranks agree.
class PixelSampler {
 public:
  /// With a seed, each pixel has random places of its own, unless the count is 1.
  explicit PixelSampler(int count, std::optional<std::uint32_t> seed = {});

  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] std::optional<std::uint32_t> seed() const { return seed_; }

  /// With no seed: the centres of a square grid's cells if the count is a square, otherwise a rank-1 lattice,
  /// with one point in each of that many columns and rows. One sample is the pixel's centre.
  [[nodiscard]] std::span<const SamplePoint> in_pixel() const { return points_; }

 private:
  int count_;
  std::vector<SamplePoint> points_;
  std::optional<std::uint32_t> seed_;
};

/// A batch of some pixels' samples, which are numbered through, pixel after pixel.
struct SampleRun {
  const PixelSampler& sampler;
  std::span<const int> slots;  ///< Each pixel's pixel_slot().
  int first, count;
  int skipped = 0;  ///< The number of each pixel's first sample. Only a sampler with a seed can skip any.

  /// For the ray whose RayBatch::pixel is `ray`.
  [[nodiscard]] int slot_of(int ray) const { return slots[(first + ray) / sampler.count()]; }
};

}  // namespace glint
