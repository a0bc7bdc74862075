/// @file
/// The space that a sphere passes through along a spline.
#pragma once

#include <string_view>

#include "scene/placement.h"
#include "scene/solids/cubic.h"
#include "scene/solids/parts.h"

namespace glint {

/// It bends only a little.
struct SweepPiece {
  Cubic x, y, z, radius;

  bool operator==(const SweepPiece&) const = default;
};

struct SweepPath {
  std::vector<SweepPiece> pieces;
  PartTree tree;

  bool operator==(const SweepPath&) const = default;
};

struct SphereSweep {
  static constexpr std::string_view kName = "sphere_sweeps";
  static constexpr bool kBounded = true;

  Placement placement;
  SharedParts<SweepPath> path;

  [[nodiscard]] Bounds bounds() const { return path->tree[0].bounds; }
  bool operator==(const SphereSweep&) const = default;
};

}  // namespace glint
