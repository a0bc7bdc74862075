/// @file
/// The shapes that a plane curve sweeps out.
#pragma once

#include <string_view>

#include "scene/placement.h"
#include "scene/solids/cubic.h"
#include "scene/solids/parts.h"

namespace glint {

/// Neither of its coordinates turns back. The inside lies on its left.
struct OutlinePiece {
  Cubic x, y;

  bool operator==(const OutlinePiece&) const = default;
};

/// A point is inside it if a line from there toward +x crosses an odd number of pieces.
struct Outline {
  std::vector<OutlinePiece> pieces;
  PartTree tree;

  bool operator==(const Outline&) const = default;
};

/// An outline, whose x and y are the shape's x and z, swept along y. A letter of a text is one.
struct Prism {
  static constexpr std::string_view kName = "prisms";
  static constexpr bool kBounded = true;

  Placement placement;
  SharedParts<Outline> outline;
  float bottom, top;
  bool is_conic = false;  ///< The outline is scaled by y.
  bool open = false;

  [[nodiscard]] Bounds bounds() const {
    const auto& [lower, upper] = outline->tree[0].bounds;
    Bounds ends = Bounds::nothing();
    for (const float y : {bottom, top}) {
      const float scale = is_conic ? y : 1;
      for (const Vec3f corner : {lower, upper}) ends.include(Vec3f{corner.x * scale, y, corner.y * scale});
    }
    return ends;
  }
  bool operator==(const Prism&) const = default;
};

/// An outline, turned round the y axis.
struct Revolution {
  static constexpr std::string_view kName = "surfaces_of_revolution";
  static constexpr bool kBounded = true;

  Placement placement;
  SharedParts<Outline> outline;
  bool is_squared = false;  ///< The outline's x is the square of the radius.

  [[nodiscard]] Bounds bounds() const {
    const auto& [lower, upper] = outline->tree[0].bounds;
    const float radius = is_squared ? std::sqrt(std::max(upper.x, 0.0F)) : std::max(upper.x, -lower.x);
    return {{-radius, lower.y, -radius}, {radius, upper.y, radius}};
  }
  bool operator==(const Revolution&) const = default;
};

}  // namespace glint
