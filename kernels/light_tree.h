/// @file
/// A tree over a scene's lights, from which a path draws a few by their likely contribution. After Conty
/// Estevez and Kulla, "Importance Sampling of Many Lights with Adaptive Tree Splitting" (2018), with nodes as
/// wide as a packet.
#pragma once

#include <vector>

#include "kernels/leaves.h"

namespace glint {

/// Up to kFanOut lights, or clusters of lights, by columns. Unused places have no power.
struct alignas(64) LightNode {
  using Row = std::array<float, kFanOut>;

  std::array<Row, 3> center{};
  Row radius{};
  Row power{};  ///< The greatest intensity, as a share of the whole tree's.

  /// Light is strongest within the spread of the axis, and there is none beyond the edge, which is a further
  /// angle.
  std::array<Row, 3> axis{};
  Row spread_cosine{}, spread_sine{}, edge_cosine{};
  Row back{};  ///< -1 where light also leaves along the opposite axis, otherwise 1.

  std::array<std::int32_t, kFanOut> children{};  ///< Nodes, or in the lowest ones, lights.
};

struct LightTree {
  /// A child's place in its parent.
  struct Link {
    std::int32_t node = kNone, child = 0;
  };

  std::vector<LightNode> nodes;  ///< Level by level, so the root is last.
  std::size_t lowest_nodes = 0;  ///< How many hold lights.
  std::vector<Link> node_links;
  std::vector<Link> light_links;      ///< Unset for those outside the tree.
  std::vector<std::int32_t> outside;  ///< Lights that have no place or no falloff. Every hit samples them.

  /// How many lights a hit draws. The first hit's noise shows the most.
  static constexpr int draws_at(int generation) { return generation == 0 ? 4 : 1; }
};

}  // namespace glint
