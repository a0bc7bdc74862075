#include "trace/world.h"

#include <algorithm>
#include <utility>

#include "kernels/kernels.h"
#include "trace/branches.h"
#include "trace/clusters.h"
#include "trace/large_leaves.h"
#include "trace/light_tree.h"

namespace glint {
namespace {

/// Up to this many leaves are searched faster without a BVH, and Embree need not even be loaded.
constexpr std::size_t kMostLeavesWithoutBvh = 128;

/// Enough for the floor and the walls of a room.
constexpr std::size_t kMostHugeLeaves = 8;

/// More boxes around the BVH hug the shapes more closely, but a packet that misses them all has tried
/// more.
constexpr std::size_t kCoveringBoxes = 16;

/// Embree aborts on a ray that starts beyond 1.8e18, in the world or in an instance's frame.
constexpr float kFarthestOrigin = 1e17F;

BulkArray<Bounds> instance_bounds(const Scene& scene, const LeafSet& leaves) {
  BulkArray<Bounds> of_mesh(leaves.of_mesh.size());
  std::transform(leaves.of_mesh.begin(), leaves.of_mesh.end(), of_mesh.begin(), bounds_of);
  BulkArray<Bounds> bounds(scene.instances.size());
  std::transform(scene.instances.begin(), scene.instances.end(), bounds.begin(),
                 [&](const Instance& instance) { return instance.frame.to_world(of_mesh[instance.mesh]); });
  return bounds;
}

/// Takes out the floors and walls: leaves so large beside the rest that most rays try them anyway.
/// Without them, many packets never enter the BVH.
BulkArray<Leaf> take_huge_leaves(BulkArray<Leaf>& leaves, std::span<const Bounds> instances) {
  const auto is_larger = [](const Leaf& a, const Leaf& b) {
    return a.bounds.half_area() > b.bounds.half_area();
  };
  const auto count = static_cast<std::ptrdiff_t>(std::min(kMostHugeLeaves, leaves.size()));
  std::partial_sort(leaves.begin(), leaves.begin() + count, leaves.end(), is_larger);
  Bounds rest = bounds_of({leaves.begin() + count, leaves.end()});
  for (const Bounds& instance : instances) rest.include(instance);

  auto end = leaves.begin() + count;
  while (end != leaves.begin() && end[-1].bounds.half_area() < rest.half_area() / 2) {
    rest.include((--end)->bounds);
  }
  BulkArray<Leaf> huge(leaves.begin(), end);
  leaves.erase(leaves.begin(), end);
  return huge;
}

/// A few boxes that together hold all of `contents`.
std::vector<BoxGroup> cover(std::span<const Bounds> contents) {
  const auto join = [&](std::span<const std::uint32_t> members, std::uint32_t /*first*/) {
    Bounds box = Bounds::nothing();
    for (const std::uint32_t member : members) box.include(contents[member]);
    return box;
  };
  const BulkArray<Bounds> boxes = cluster<Bounds>(
      contents.size(), 1 + contents.size() / kCoveringBoxes, [&](std::uint32_t i) { return contents[i]; },
      join);
  // Should there be too many, neighbours share one.
  const std::size_t share = 1 + boxes.size() / (kMostTopLevelGroups * kFanOut / 4);
  std::vector<BoxGroup> groups;
  for (std::size_t first = 0; first < boxes.size(); first += share) {
    Bounds box = Bounds::nothing();
    for (std::size_t i = first; i < std::min(first + share, boxes.size()); ++i) box.include(boxes[i]);
    if (groups.empty() || groups.back().count == kFanOut) groups.emplace_back();
    groups.back().push_back(box);
  }
  return groups;
}

/// Clusters may be far from full, and these must be few.
BulkArray<LeafGroup> group_top_level(BulkArray<Leaf> leaves, LeafSet& set) {
  static_assert(kMostLeavesWithoutBvh <= kMostTopLevelGroups * kFanOut);
  split_large_leaves(leaves, kMostLeavesWithoutBvh, set);
  BulkArray<LeafGroup> groups = group_leaves(leaves);
  if (groups.size() <= kMostTopLevelGroups) return groups;
  BulkArray<LeafGroup> full;
  for (const LeafGroup& group : groups) {
    for (std::size_t i = 0; i < group.boxes.count; ++i) {
      if (full.empty() || full.back().boxes.count == kFanOut) full.push_back({});
      full.back().push_back(group[i]);
    }
  }
  return full;
}

bool traces_paths(const Scene& scene) {
  return std::ranges::any_of(scene.cameras,
                             [](const Camera& camera) { return camera.integrator.paths.has_value(); });
}

Fit fit_for(const Scene& scene) { return traces_paths(scene) ? Fit::kTight : Fit::kQuick; }

/// The median of a sample.
float typical_size(std::span<const Bounds> boxes) {
  constexpr std::size_t kSample = 32;
  std::vector<float> sizes;
  for (std::size_t i = 0; i < boxes.size(); i += 1 + boxes.size() / kSample)
    sizes.push_back(largest(boxes[i].upper - boxes[i].lower));
  std::ranges::sort(sizes);
  return sizes.empty() ? 0 : sizes[sizes.size() / 2];
}

float farthest_origin(const Scene& scene) {
  float magnification = 1;
  for (const Instance& instance : scene.instances) {
    magnification = std::max(magnification, instance.frame.magnification());
  }
  return kFarthestOrigin / magnification;
}

}  // namespace

World::World(const Scene& scene, Isa isa) : leaves_(build_leaves(scene, fit_for(scene))) {
  if (scene.instances.empty() && leaves_.bounded.size() <= kMostLeavesWithoutBvh) {
    bounds_ = bounds_of(leaves_.bounded);
    top_level_ = group_top_level(std::exchange(leaves_.bounded, {}), leaves_);
  } else {
    add_bvh(scene, isa);
  }
  if (suits_pencils(scene)) branches_ = build_branches(top_level_, groups_.in_place);
  if (traces_paths(scene)) light_tree_ = build_light_tree(scene);
  geometry_ = {.scene = &scene,
               .needs = Needs::of(scene),
               .unbounded = leaves_.unbounded,
               .top_level = top_level_,
               .bvh = bvh_.get(),
               .bvh_cover = cover_,
               .group_size = group_size_,
               .farthest_origin = farthest_origin(scene),
               .root = branches_.empty() ? nullptr : &branches_.back(),
               .groups = groups_.in_place.data(),
               .branches = branches_.data(),
               .triangle_rows = leaves_.triangle_rows.data(),
               .sphere_rows = leaves_.sphere_rows.data(),
               .cone_rows = leaves_.cone_rows.data(),
               .light_tree = light_tree_ ? &*light_tree_ : nullptr};
}

bool World::suits_pencils(const Scene& scene) const {
  if (!scene.instances.empty()) return false;
  // Two or three solids leave nothing to cull. Only spheres that stand alone still gain.
  constexpr std::size_t kFewSolids = 3;
  if (bvh_ || !scene.triangles.empty() || top_level_.size() != 1 || top_level_[0].boxes.count > kFewSolids)
    return true;
  return top_level_[0].sphere_leaves != 0 && leaves_.unbounded.empty();
}

void World::add_bvh(const Scene& scene, Isa isa) {
  BulkArray<Bounds> contents = instance_bounds(scene, leaves_);
  top_level_ = group_top_level(take_huge_leaves(leaves_.bounded, contents), leaves_);
  // Embree's own nodes test boxes faster than single lanes do.
  const std::size_t most = kernels_for(isa).lanes == 1 ? 4 : kFanOut;
  groups_.in_place = group_leaves(std::exchange(leaves_.bounded, {}), most, fit_for(scene));
  for (BulkArray<Leaf>& mesh : leaves_.of_mesh)
    groups_.of_mesh.push_back(mesh.empty() ? BulkArray<LeafGroup>()
                                           : group_leaves(std::exchange(mesh, {}), most, fit_for(scene)));
  for (const LeafGroup& group : groups_.in_place) contents.push_back(group.bounds);
  for (const Bounds& box : contents) bounds_.include(box);
  group_size_ = typical_size(contents);
  cover_ = cover(contents);
  bvh_ = build_bvh(scene, groups_, isa);
}

}  // namespace glint
