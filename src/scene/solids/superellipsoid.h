/// @file
/// Barr's superquadric ellipsoid.
#pragma once

#include <string_view>

#include "scene/placement.h"
#include "scene/solids/parts.h"

namespace glint {

/// The points where the `along`-norm of z and of the `across`-norm of x and y is 1.
struct Superellipsoid {
  static constexpr std::string_view kName = "superellipsoids";
  static constexpr bool kBounded = true;

  Placement placement;
  float across, along;

  [[nodiscard]] static Bounds bounds() { return Bounds::around({}, all_axes(1.0F)); }
  bool operator==(const Superellipsoid&) const = default;
};

}  // namespace glint
