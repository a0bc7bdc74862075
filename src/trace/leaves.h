/// @file
/// Packs a scene's shapes into the leaves that the kernels test.
#pragma once

#include <span>
#include <vector>

#include "base/bulk_array.h"
#include "kernels/leaves.h"
#include "scene/scene.h"
#include "trace/area_split.h"

namespace glint {

struct LeafSet {
  float viewpoint = 0;  ///< The largest coordinate that rays usually start from.

  BulkArray<Leaf> bounded;
  BulkArray<Leaf> unbounded;
  std::vector<BulkArray<Leaf>> of_mesh;  ///< By the mesh's index. Empty unless it is instanced.

  /// See LeafRow.
  BulkArray<float> triangle_rows;
  BulkArray<float> sphere_rows;
  BulkArray<float> cone_rows;
};

/// Each leaf's bounds are wide enough that rounding cannot turn away a ray that hits one of its shapes.
/// `fit` is for the triangles.
LeafSet build_leaves(const Scene& scene, Fit fit);

/// Grown by as much as rounding can move a ray.
Bounds padded(const Bounds& bounds, float viewpoint);

BulkArray<LeafGroup> group_leaves(std::span<const Leaf> leaves, std::size_t most = kFanOut,
                                  Fit fit = Fit::kQuick);

Bounds bounds_of(std::span<const Leaf> leaves);

}  // namespace glint
