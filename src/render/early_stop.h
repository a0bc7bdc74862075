/// @file
/// Decides when a pixel has had enough samples. See EarlyStop.
#pragma once

#include <vector>

#include "kernels/batch.h"
#include "scene/camera.h"

namespace glint {

/// Of the samples of each pixel in a tile, or of their squares.
struct SampleSums {
  VectorColumn light;
  Column<float> clearness;  ///< 1 - alpha.
};

/// All of a tile's unsettled pixels take a round of samples together, so that their packets stay full.
struct SampleRound {
  int skipped;     ///< The samples of the rounds before it.
  int total;       ///< With its own.
  float variance;  ///< Of one sample, in levels squared. A pixel has settled if each channel's is below it.

  /// For the sums of one channel's samples, and of their squares.
  [[nodiscard]] bool settles(float sum, float squares) const;
  /// For all the channels of one pixel, and its alpha.
  [[nodiscard]] bool settles(const SampleSums& sums, const SampleSums& squares, int slot) const;
};

/// They add up to the view's samples. There are none unless it stops early.
std::vector<SampleRound> sample_rounds(const View& view);

/// The value that a chi-square variable exceeds with that probability.
double chi_square_quantile(int degrees, double probability);

}  // namespace glint
