/// @file
/// The contract between the kernels and a BVH of bounding boxes.
#pragma once

#include <array>
#include <cstdint>

#include "kernels/leaves.h"

namespace glint {

/// The kernels' side: the shape tests.
class LeafVisitor {
 public:
  /// Tests the lanes that are -1 in `lanes` against a group of the given instance, or of kNone.
  /// Shortens RayQuery::kFar for each hit; below zero when the lane needs no more.
  virtual void visit(const LeafGroup& group, const std::int32_t* lanes, std::int32_t instance) = 0;

 protected:
  ~LeafVisitor() = default;
};

enum class Goal { kNearest, kAny };

/// One packet on its way through a BVH.
struct RayQuery {
  /// The rows of `rays`. Those after kFlags are for the BVH's own use.
  enum Row : std::size_t {
    kOrigin = 0,
    kNear = 3,
    kDirection = 4,
    kTime = 7,
    kFar = 8,
    kMask = 9,
    kLane = 10,
    kFlags = 11,
    kRows = 24
  };

  alignas(64) std::array<float, kRows * kWidestPacket> rays;   ///< Lane i of row r is at r·width + i.
  alignas(64) std::array<std::int32_t, kWidestPacket> active;  ///< -1 or 0.
  std::size_t width;                                           ///< 4, 8 or 16.
  Goal goal;
  bool coherent;  ///< A hint that the rays run side by side.

  LeafVisitor* visitor;
};

/// The same for a ray that goes alone.
class LoneVisitor {
 public:
  /// Returns how far the ray still looks, which is below zero when it needs no more.
  virtual float visit(const LeafGroup& group, std::int32_t instance) = 0;

 protected:
  ~LoneVisitor() = default;
};

/// One ray on its way through a BVH, which may overwrite it.
struct alignas(16) LoneQuery {
  Vec3f origin;
  float t_min;
  Vec3f direction;
  float time;
  float t_max;
  std::int32_t mask;
  std::array<std::int32_t, 14> scratch;  ///< For the BVH's own use.
};

/// Embree's side: the traversal.
class Bvh {
 public:
  virtual ~Bvh() = default;

  /// Sends the query's visitor to every group that an active ray may hit. Those rays must be finite.
  virtual void traverse(RayQuery& query) const = 0;
  virtual void traverse(LoneQuery& query, Goal goal, LoneVisitor& visitor) const = 0;
};

}  // namespace glint
