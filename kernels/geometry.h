/// @file
/// A scene, as the kernels search it.
#pragma once

#include <span>

#include "kernels/light_tree.h"
#include "kernels/ray_query.h"
#include "scene/needs.h"

namespace glint {

/// The most groups that are searched without a BVH, and the most that cover one.
constexpr std::size_t kMostTopLevelGroups = 16;

struct Geometry {
  const Scene* scene = nullptr;
  Needs needs;

  /// These are tested without the BVH.
  std::span<const Leaf> unbounded;
  std::span<const LeafGroup> top_level;

  const Bvh* bvh = nullptr;
  std::span<const BoxGroup> bvh_cover;  ///< A few boxes that hold all that it does.
  float group_size = 0;                 ///< The longest side of a typical group in it.
  float farthest_origin = 0;            ///< The largest coordinate from which a ray may enter it.

  /// The tree that pencils walk holds all the bounded leaves. There is none where pencils stand aside.
  const LeafGroup* root = nullptr;
  const LeafGroup* groups = nullptr;    ///< Those of the BVH.
  const LeafGroup* branches = nullptr;  ///< The levels above them.

  /// See LeafRow.
  const float* triangle_rows = nullptr;
  const float* sphere_rows = nullptr;
  const float* cone_rows = nullptr;

  const LightTree* light_tree = nullptr;  ///< Only for paths among many lights.

  /// The group that one of `parent`'s leaves stands for, or null if the leaf holds shapes.
  [[nodiscard]] const LeafGroup* child(const LeafGroup& parent, std::size_t i) const {
    if (parent.kinds[i] < kGroupKind) return nullptr;
    return (parent.kinds[i] == kGroupKind ? groups : branches) + parent.firsts[i];
  }
};

}  // namespace glint
