#include "scene/solids/part_tree.h"

#include <algorithm>
#include <cassert>
#include <numeric>

namespace glint {
namespace {

void add_part_nodes(PartTree& tree, std::span<const Bounds> boxes, std::span<std::int32_t> parts) {
  if (parts.size() == 1) return tree.push_back({boxes[parts[0]], parts[0]});
  Bounds all = Bounds::nothing();
  Bounds centers = Bounds::nothing();
  for (const std::int32_t part : parts) {
    all.include(boxes[part]);
    centers.include(boxes[part].center());
  }
  const int axis = centers.longest_axis();
  const std::size_t half = parts.size() / 2;
  std::nth_element(
      parts.begin(), parts.begin() + std::ssize(parts) / 2, parts.end(),
      [&](std::int32_t a, std::int32_t b) { return boxes[a].center()[axis] < boxes[b].center()[axis]; });
  // A tree of n leaves has 2n - 1 nodes.
  tree.push_back({all, static_cast<std::int32_t>(tree.size() + 2 * half), axis});
  add_part_nodes(tree, boxes, parts.first(half));
  add_part_nodes(tree, boxes, parts.subspan(half));
}

}  // namespace

PartTree build_part_tree(std::span<const Bounds> boxes) {
  assert(!boxes.empty());
  std::vector<std::int32_t> parts(boxes.size());
  std::iota(parts.begin(), parts.end(), 0);
  PartTree tree;
  tree.reserve(2 * boxes.size());
  add_part_nodes(tree, boxes, parts);
  const Vec3f margin = rounding_margin(tree[0].bounds);
  for (PartNode& node : tree) node.bounds = {node.bounds.lower - margin, node.bounds.upper + margin};
  return tree;
}

}  // namespace glint
