/// @file
/// Where a shape stands, and whose it is.
#pragma once

#include <cstdint>

#include "scene/index.h"

namespace glint {

/// What every shape but the triangle carries.
struct Placement {
  std::int32_t object = 0;
  std::int32_t frame = kNone;  ///< kNone for a shape that is given in world coordinates.
  float magnitude = 0;         ///< The size of the numbers that place it, which sets its rounding error.

  bool operator==(const Placement&) const = default;
};

}  // namespace glint
