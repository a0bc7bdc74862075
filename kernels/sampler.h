/// @file
/// Where a pixel's rays go through it.
#pragma once

#include <span>
#include <vector>

namespace glint {

/// A place within a pixel, from 0 to 1 each way.
struct SamplePoint {
  float x, y;
};

/// A sample depends on its number alone, so threads, crops and ranks agree.
class Sampler {
 public:
  explicit Sampler(int count);

  /// The centres of a square grid's cells if the count is a square, otherwise a rank-1 lattice, with one
  /// point in each of that many columns and rows. One sample is the pixel's centre.
  [[nodiscard]] std::span<const SamplePoint> in_pixel() const { return points_; }

 private:
  std::vector<SamplePoint> points_;
};

}  // namespace glint
