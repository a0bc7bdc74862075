/// @file
/// A number that follows a spline.
#pragma once

#include <vector>

#include "scene/solids/cubic.h"

namespace glint {

/// Before its first knot and after its last, it stays as it is there.
struct PiecewiseCubic {
  std::vector<double> knots;            ///< Rising. There is one more than there are pieces.
  std::vector<CubicOf<double>> pieces;  ///< At least one.

  [[nodiscard]] double at(double t) const;
  bool operator==(const PiecewiseCubic&) const = default;
};

}  // namespace glint
