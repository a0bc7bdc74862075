#include "trace/branches.h"

namespace glint {
namespace {

/// A leaf that stands for each of the groups, from `first` on.
BulkArray<Leaf> leaves_for(std::span<const LeafGroup> groups, std::size_t first, std::uint8_t kind) {
  BulkArray<Leaf> leaves;
  for (std::size_t i = first; i < groups.size(); ++i)
    leaves.push_back({groups[i].bounds, static_cast<std::uint32_t>(i), 0, kind});
  return leaves;
}

}  // namespace

BulkArray<LeafGroup> build_branches(std::span<const LeafGroup> top_level, std::span<const LeafGroup> groups) {
  BulkArray<LeafGroup> branches;
  const auto rise_to_one_group = [&](BulkArray<Leaf> level) {
    while (level.size() > kFanOut) {
      const std::size_t first = branches.size();
      const BulkArray<LeafGroup> parents = group_leaves(level);
      branches.insert(branches.end(), parents.begin(), parents.end());
      level = leaves_for(branches, first, kBranchKind);
    }
    return level;
  };
  // Floors and walls stay near the root, where they swell no other box.
  BulkArray<Leaf> top = rise_to_one_group(leaves_for(groups, 0, kGroupKind));
  for (const LeafGroup& group : top_level) {
    for (std::size_t i = 0; i < group.boxes.count; ++i) top.insert(top.begin(), group[i]);
  }
  if (top.empty()) return branches;
  LeafGroup root;
  for (const Leaf& leaf : rise_to_one_group(std::move(top))) root.push_back(leaf);
  branches.push_back(root);
  return branches;
}

}  // namespace glint
