/// @file
/// The inside of a mesh, for CSG. Its surface is triangles like any others.
#pragma once

#include <array>
#include <string_view>

#include "scene/placement.h"
#include "scene/solids/parts.h"

namespace glint {

struct MeshWalls {
  std::vector<std::array<Vec3f, 3>> triangles;
  PartTree tree;

  bool operator==(const MeshWalls&) const = default;
};

/// The points from which a line toward +z crosses an odd number of the triangles.
struct MeshInterior {
  static constexpr std::string_view kName = "mesh_interiors";
  static constexpr bool kBounded = true;
  static constexpr bool kHasNoSurface = true;

  Placement placement;
  SharedParts<MeshWalls> walls;

  [[nodiscard]] Bounds bounds() const { return walls->tree[0].bounds; }
  bool operator==(const MeshInterior&) const = default;
};

}  // namespace glint
