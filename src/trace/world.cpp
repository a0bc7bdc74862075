#include "trace/world.h"

#include <algorithm>

#include "trace/clusters.h"
#include "trace/hierarchy.h"

namespace glint {
namespace {

/// Up to this many leaves are searched faster without a hierarchy, and Embree need not even be loaded.
constexpr std::size_t kMostLeavesWithoutHierarchy = 128;
static_assert(kMostLeavesWithoutHierarchy <= kBatchSize);

/// Enough for the floor and the walls of a room.
constexpr std::size_t kMostHugeLeaves = 8;

/// More boxes around the hierarchy hug the shapes more closely, but a packet that misses them all has tried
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
/// Without them, many packets never enter the hierarchy.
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

/// Appends a few boxes that together cover all of `contents`.
void cover(std::span<const Bounds> contents, BoxColumns& boxes) {
  BulkArray<ClusterItem> items(contents.size());
  for (std::size_t i = 0; i < contents.size(); ++i) items[i] = ClusterItem::of(contents[i], i);
  std::size_t next = 0;
  for (const std::uint32_t end : form_clusters(items, 1 + items.size() / kCoveringBoxes)) {
    // Should the columns fill up, the last box takes the rest.
    Bounds box = boxes.count == kBatchSize ? boxes[--boxes.count] : Bounds::nothing();
    for (; next < end; ++next) box.include(contents[items[next].index]);
    boxes.push_back(box);
  }
}

float farthest_origin(const Scene& scene) {
  float magnification = 1;
  for (const Instance& instance : scene.instances) {
    magnification = std::max(magnification, instance.frame.magnification());
  }
  return kFarthestOrigin / magnification;
}

}  // namespace

World::World(const Scene& scene, Isa isa) : leaves_(build_leaves(scene)) {
  const bool needs_hierarchy =
      !scene.instances.empty() || leaves_.bounded.size() > kMostLeavesWithoutHierarchy;
  BulkArray<Bounds> contents = instance_bounds(scene, leaves_);
  top_level_ = needs_hierarchy ? take_huge_leaves(leaves_.bounded, contents) : leaves_.bounded;
  for (const Leaf& leaf : top_level_) top_level_bounds_->push_back(leaf.bounds);
  if (needs_hierarchy) {
    contents.reserve(contents.size() + leaves_.bounded.size());
    for (const Leaf& leaf : leaves_.bounded) contents.push_back(leaf.bounds);
    cover(contents, *hierarchy_bounds_);
    hierarchy_ = build_hierarchy(scene, leaves_, isa);
  }

  geometry_ = {.scene = &scene,
               .needs = Needs::of(scene),
               .unbounded = leaves_.unbounded,
               .top_level = top_level_,
               .top_level_bounds = top_level_bounds_.get(),
               .hierarchy = hierarchy_.get(),
               .hierarchy_bounds = hierarchy_bounds_.get(),
               .farthest_origin = farthest_origin(scene),
               .corners = leaves_.corners.data(),
               .faces = leaves_.faces.data(),
               .members = leaves_.members.data(),
               .bounding_spheres = leaves_.bounding_spheres.data()};
}

}  // namespace glint
