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

/// More gates hug the shapes more closely, but a packet that misses them all has tried more.
constexpr std::size_t kGatesWanted = 16;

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
void add_gates(std::span<const Bounds> contents, BoxColumns& boxes) {
  BulkArray<ClusterItem> items(contents.size());
  for (std::size_t i = 0; i < contents.size(); ++i) items[i] = ClusterItem::of(contents[i], i);
  std::size_t next = 0;
  for (const std::uint32_t end : form_clusters(items, 1 + items.size() / kGatesWanted)) {
    // Should the columns fill up, the last gate takes the rest.
    Bounds gate = boxes.count == kBatchSize ? boxes[--boxes.count] : Bounds::nothing();
    for (; next < end; ++next) gate.include(contents[items[next].index]);
    boxes.push_back(gate);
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
  loose_ = needs_hierarchy ? take_huge_leaves(leaves_.bounded, contents) : leaves_.bounded;
  for (const Leaf& leaf : loose_) boxes_->push_back(leaf.bounds);
  if (needs_hierarchy) {
    contents.reserve(contents.size() + leaves_.bounded.size());
    for (const Leaf& leaf : leaves_.bounded) contents.push_back(leaf.bounds);
    add_gates(contents, *boxes_);
    hierarchy_ = build_hierarchy(scene, leaves_, isa);
  }

  const auto is_filter = [](const Material& material) { return material.optics == Optics::kFilter; };
  geometry_ = {.scene = &scene,
               .unbounded = leaves_.unbounded,
               .loose = loose_,
               .boxes = boxes_.get(),
               .hierarchy = hierarchy_.get(),
               .farthest_origin = farthest_origin(scene),
               .corners = leaves_.corners.data(),
               .faces = leaves_.faces.data(),
               .members = leaves_.members.data(),
               .balls = leaves_.balls.data(),
               .has_detail = !scene.normals.empty() || !scene.textures.empty(),
               .has_filters = std::any_of(scene.materials.begin(), scene.materials.end(), is_filter)};
}

}  // namespace glint
