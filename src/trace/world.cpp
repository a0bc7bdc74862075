#include "trace/world.h"

#include <algorithm>

#include "trace/hierarchy.h"

namespace glint {
namespace {

/// Trying this many leaves' boxes in turn costs a packet about as much as entering the hierarchy.
const std::size_t kMostLooseLeaves = getenv("KL") ? atoi(getenv("KL")) : 8;

/// Embree aborts on a ray that starts beyond 1.8e18, in the world or in an instance's frame.
constexpr float kFarthestOrigin = 1e17F;

Bounds instance_bounds(const Scene& scene, const LeafSet& leaves) {
  std::vector<Bounds> of_mesh(leaves.of_mesh.size());
  std::transform(leaves.of_mesh.begin(), leaves.of_mesh.end(), of_mesh.begin(), bounds_of);
  Bounds bounds = Bounds::nothing();
  for (const Instance& instance : scene.instances)
    bounds.include(instance.frame.to_world(of_mesh[instance.mesh]));
  return bounds;
}

/// Takes out the floors and walls: leaves so large beside the rest that most rays try them anyway.
/// Without them the hierarchy's box shrinks, and many packets never enter it.
std::vector<Leaf> take_huge_leaves(std::vector<Leaf>& leaves, Bounds rest) {
  const auto is_larger = [](const Leaf& a, const Leaf& b) {
    return a.bounds.half_area() > b.bounds.half_area();
  };
  const auto count = static_cast<std::ptrdiff_t>(std::min(kMostLooseLeaves, leaves.size()));
  std::partial_sort(leaves.begin(), leaves.begin() + count, leaves.end(), is_larger);
  rest.include(bounds_of({leaves.begin() + count, leaves.end()}));

  auto end = leaves.begin() + count;
  while (end != leaves.begin() && end[-1].bounds.half_area() < rest.half_area() / 2)
    rest.include((--end)->bounds);
  std::vector<Leaf> huge(leaves.begin(), end);
  leaves.erase(leaves.begin(), end);
  return huge;
}

float farthest_origin(const Scene& scene) {
  float magnification = 1;
  for (const Instance& instance : scene.instances)
    magnification = std::max(magnification, instance.frame.magnification());
  return kFarthestOrigin / magnification;
}

}  // namespace

World::World(const Scene& scene, Isa isa) : leaves_(build_leaves(scene)) {
  if (scene.instances.empty() && leaves_.bounded.size() <= kMostLooseLeaves) {
    loose_ = leaves_.bounded;
  } else {
    Bounds& bounds = geometry_.hierarchy_bounds;
    bounds = instance_bounds(scene, leaves_);
    loose_ = take_huge_leaves(leaves_.bounded, bounds);
    bounds.include(bounds_of(leaves_.bounded));
    hierarchy_ = build_hierarchy(scene, leaves_, isa);
  }
  loose_.insert(loose_.end(), leaves_.unbounded.begin(), leaves_.unbounded.end());

  geometry_.scene = &scene;
  geometry_.loose = loose_;
  geometry_.hierarchy = hierarchy_.get();
  geometry_.farthest_origin = farthest_origin(scene);
  geometry_.corners = leaves_.corners.data();
  geometry_.faces = leaves_.faces.data();
  geometry_.members = leaves_.members.data();
  geometry_.has_detail = !scene.normals.empty() || !scene.textures.empty();
  geometry_.has_filters =
      std::any_of(scene.materials.begin(), scene.materials.end(),
                  [](const Material& material) { return material.optics == Optics::kFilter; });
}

}  // namespace glint
