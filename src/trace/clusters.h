/// @file
/// Groups shapes into small clusters of neighbours. Embree then builds over clusters, not shapes, which
/// is several times less work, and each of its callbacks tests a whole cluster.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "scene/bounds.h"

namespace glint {

struct ClusterItem {
  /// The centre, and the size as a fourth coordinate, which keeps large shapes from bloating small ones'
  /// boxes.
  std::array<float, 4> key;
  std::uint32_t index;

  static ClusterItem of(const Bounds& bounds, std::size_t index) {
    const Vec3f center = bounds.center();
    return {{center.x, center.y, center.z, largest(bounds.size())}, static_cast<std::uint32_t>(index)};
  }
};

/// Reorders the items so that each cluster is a run of at most `largest`, and returns where each run ends.
/// The result does not depend on the number of threads.
std::vector<std::uint32_t> form_clusters(std::span<ClusterItem> items, std::size_t largest);

}  // namespace glint
