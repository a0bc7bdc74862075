/// @file
/// A scene, as the kernels search it.
#pragma once

#include <span>

#include "kernels/ray_query.h"
#include "scene/needs.h"

namespace glint {

/// The most groups that are searched without a hierarchy, and the most that cover one.
constexpr std::size_t kMostTopLevelGroups = 16;

struct Geometry {
  const Scene* scene = nullptr;
  Needs needs;

  /// These are tested without the hierarchy.
  std::span<const Leaf> unbounded;
  std::span<const LeafGroup> top_level;

  const Hierarchy* hierarchy = nullptr;
  std::span<const BoxGroup> hierarchy_cover;  ///< A few boxes that hold all that it does.
  float farthest_origin = 0;                  ///< The largest coordinate from which a ray may enter it.

  /// See LeafRow.
  const float* triangle_rows = nullptr;
  const float* sphere_rows = nullptr;
};

}  // namespace glint
