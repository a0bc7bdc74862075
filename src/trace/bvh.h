/// @file
/// The BVH over groups of leaves and over instances, which Embree builds and walks.
#pragma once

#include <memory>

#include "base/bulk_array.h"
#include "kernels/isa.h"
#include "kernels/ray_query.h"
#include "scene/scene.h"

namespace glint {

struct GroupSet {
  BulkArray<LeafGroup> in_place;
  std::vector<BulkArray<LeafGroup>> of_mesh;  ///< By the mesh's index. Empty unless it is instanced.
};

/// Over groups.in_place and the scene's instances. `groups` must outlive it.
std::unique_ptr<Bvh> build_bvh(const Scene& scene, const GroupSet& groups, Isa isa);

/// Does the slow part of the first build_bvh() ahead of time. Any failure is left for that to report.
void prepare_bvh_builder(Isa isa) noexcept;

}  // namespace glint
