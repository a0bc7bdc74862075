/// @file
/// Blobs: the points where a sum of soft spheres and cylinders passes a threshold (Wyvill's soft objects).
#pragma once

#include <array>
#include <string_view>

#include "scene/placement.h"
#include "scene/solids/parts.h"

namespace glint {

/// Its field is strength·(1 - d²)², where d is the distance from its axis in its own coordinates, up to 1.
struct BlobComponent {
  Vec3f center;
  std::array<Vec3f, 3> rows;  ///< They lead into its coordinates, in which its axis lies along z.
  float half_length;          ///< 0 for a sphere.
  float strength;

  bool operator==(const BlobComponent&) const = default;
};

struct BlobField {
  float threshold;  ///< Above zero.
  std::vector<BlobComponent> components;
  PartTree tree;                                 ///< Of cells, which do not overlap.
  std::vector<std::vector<std::int32_t>> cells;  ///< The components that reach into each.

  bool operator==(const BlobField&) const = default;
};

struct Blob {
  static constexpr std::string_view kName = "blobs";
  static constexpr bool kBounded = true;

  Placement placement;
  SharedParts<BlobField> field;

  [[nodiscard]] Bounds bounds() const { return field->tree[0].bounds; }
  bool operator==(const Blob&) const = default;
};

}  // namespace glint
