/// @file
/// Decides when a pixel has had enough samples. See EarlyStop.
#pragma once

#include <vector>

#include "scene/camera.h"

namespace glint {

/// All of a tile's unsettled pixels take a round of samples together, so that their packets stay full.
struct SampleRound {
  int skipped;     ///< The samples of the rounds before it.
  int total;       ///< With its own.
  float variance;  ///< Of one sample, in levels squared. A pixel has settled if each channel's is below it.

  /// For the sums of one channel's samples, and of their squares.
  [[nodiscard]] bool settles(float sum, float squares) const {
    const float mean = sum / static_cast<float>(total);
    return std::max(squares / static_cast<float>(total) - mean * mean, 0.0F) < variance;
  }
};

/// They add up to the view's samples. There are none unless it stops early.
std::vector<SampleRound> sample_rounds(const View& view);

/// The value that a chi-square variable exceeds with that probability.
double chi_square_quantile(int degrees, double probability);

}  // namespace glint
