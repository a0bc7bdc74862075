/// @file
/// Shapes as the kernels search them: in leaves that fill a packet, and groups of leaves that fill one too.
#pragma once

#include <array>
#include <cassert>
#include <cstdint>

#include "kernels/batch.h"
#include "scene/bounds.h"
#include "scene/shapes.h"

namespace glint {

/// A shape's kind is its place in Shapes. A leaf may also be of these kinds, which hold rows.
constexpr std::int32_t kTriangleKind = Shapes::kKinds;
constexpr std::int32_t kPlainSphereKind = Shapes::kKinds + 1;  ///< Spheres with no frame.
constexpr std::int32_t kPlainConeKind = Shapes::kKinds + 2;

/// In the tree that pencils walk, a leaf may stand for a whole group.
constexpr std::int32_t kGroupKind = Shapes::kKinds + 3;   ///< In Geometry::groups.
constexpr std::int32_t kBranchKind = Shapes::kKinds + 4;  ///< In Geometry::branches.

/// The most shapes in a leaf, and the most leaves in a group.
constexpr std::size_t kFanOut = kWidestPacket;

/// A leaf of n shapes has rows of n four-byte values. A whole packet may be read from any of them.
/// Before the shapes' own rows come their objects, and their indices in the scene's array.
enum LeafRow : std::size_t { kObjectRow, kIndexRow, kFirstShapeRow };
constexpr std::size_t kTriangleRows = kFirstShapeRow + 9;  ///< x, y and z of each corner in turn.
constexpr std::size_t kSphereRows = kFirstShapeRow + 4;    ///< x, y and z of the centre, and the radius.
constexpr std::size_t kConeRows = kFirstShapeRow + 7;      ///< Those of both ends, and the larger radius.

/// Neighbouring triangles, plain spheres or plain cones, or one shape of any other kind.
struct Leaf {
  Bounds bounds;
  std::uint32_t first;  ///< The shapes before it in Geometry's rows for its kind; or the one shape's index.
  std::uint8_t count;
  std::uint8_t kind;
};

/// Up to kFanOut boxes, by columns, so that one ray is tested against all of them at once.
struct alignas(64) BoxGroup {
  std::array<std::array<float, kFanOut>, 3> lower{}, upper{};
  std::size_t count = 0;

  Bounds operator[](std::size_t i) const {
    return {{lower[0][i], lower[1][i], lower[2][i]}, {upper[0][i], upper[1][i], upper[2][i]}};
  }

  void push_back(const Bounds& box) {
    assert(count < kFanOut);
    for (int axis = 0; axis < 3; ++axis) {
      lower[axis][count] = box.lower[axis];
      upper[axis][count] = box.upper[axis];
    }
    ++count;
  }
};

/// Neighbouring leaves. These are what a BVH is built over: testing sixteen leaves at once takes less
/// time than two more levels of its nodes do.
struct LeafGroup {
  BoxGroup boxes;
  std::array<std::uint32_t, kFanOut> firsts{};
  std::array<std::uint8_t, kFanOut> counts{}, kinds{};
  std::uint16_t triangle_leaves = 0, sphere_leaves = 0,
                cone_leaves = 0;  ///< A bit for each leaf that has such rows.
  Bounds bounds = Bounds::nothing();

  void push_back(const Leaf& leaf) {
    if (leaf.kind == kTriangleKind) triangle_leaves |= 1U << boxes.count;
    if (leaf.kind == kPlainSphereKind) sphere_leaves |= 1U << boxes.count;
    if (leaf.kind == kPlainConeKind) cone_leaves |= 1U << boxes.count;
    firsts[boxes.count] = leaf.first;
    counts[boxes.count] = leaf.count;
    kinds[boxes.count] = leaf.kind;
    boxes.push_back(leaf.bounds);
    bounds.include(leaf.bounds);
  }

  Leaf operator[](std::size_t i) const { return {boxes[i], firsts[i], counts[i], kinds[i]}; }
};

}  // namespace glint
