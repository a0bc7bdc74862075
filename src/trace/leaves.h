/// @file
/// Packs a scene's shapes into the leaves that the kernels test.
#pragma once

#include <vector>

#include "base/bulk_array.h"
#include "kernels/geometry.h"

namespace glint {

struct LeafSet {
  BulkArray<Leaf> bounded;
  BulkArray<Leaf> unbounded;
  std::vector<BulkArray<Leaf>> of_mesh;  ///< By the mesh's index. Empty unless it is instanced.

  /// As Geometry describes them.
  BulkArray<float> corners;
  BulkArray<Face> faces;
  std::vector<std::uint32_t> members;
  std::vector<float> bounding_spheres;
};

/// Each leaf's bounds are wide enough that rounding cannot turn away a ray that hits one of its shapes.
LeafSet build_leaves(const Scene& scene);

Bounds bounds_of(std::span<const Leaf> leaves);

}  // namespace glint
