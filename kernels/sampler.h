/// @file
/// Where a pixel's rays go through it.
#pragma once

#include <cstdint>

namespace glint {

/// A place within a pixel, from 0 to 1 each way.
struct SamplePoint {
  float x, y;
};

/// It has no state: a sample depends on its number alone, so threads, crops and ranks agree.
class Sampler {
 public:
  explicit Sampler(int count);

  [[nodiscard]] int count() const { return count_; }

  /// The centres of a square grid's cells if count() is a square, otherwise a rank-1 lattice, with one point
  /// in each of count() columns and rows. One sample is the pixel's centre.
  [[nodiscard]] SamplePoint in_pixel(int sample) const;

 private:
  int count_;
  int side_;
  std::int64_t stride_;
};

}  // namespace glint
