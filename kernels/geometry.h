/// @file
/// A scene's shapes as the kernels search them.
#pragma once

#include <cassert>
#include <cstdint>
#include <span>

#include "kernels/batch.h"
#include "kernels/ray_query.h"
#include "scene/needs.h"

namespace glint {

/// Smaller leaves trace no faster, and take longer to build over.
constexpr std::size_t kLargestLeaf = kWidestPacket;

/// What is needed of a triangle once a ray is known to pass through it.
struct Face {
  Vec3f normal;     ///< Unit, or zero for a triangle with no area.
  float magnitude;  ///< See Placement::magnitude.
  std::int32_t object;
  std::int32_t triangle;
};

constexpr std::size_t kFloatsPerTriangle = 9;
constexpr std::size_t kFloatsPerSphere = 4;

/// At most kBatchSize boxes.
struct BoxColumns {
  VectorColumn lower, upper;
  std::size_t count = 0;

  Bounds operator[](std::size_t slot) const { return {lower[slot], upper[slot]}; }

  void push_back(const Bounds& box) {
    assert(count < kBatchSize);
    lower.set(count, box.lower);
    upper.set(count++, box.upper);
  }
};

struct Geometry {
  const Scene* scene = nullptr;
  Needs needs;

  /// The top-level leaves, which are tested without the hierarchy.
  std::span<const Leaf> unbounded;
  std::span<const Leaf> top_level;
  const BoxColumns* top_level_bounds = nullptr;

  const Hierarchy* hierarchy = nullptr;
  const BoxColumns* hierarchy_bounds = nullptr;  ///< A few boxes that cover all that it holds.
  float farthest_origin = 0;  ///< The largest coordinate from which a ray may enter the hierarchy.

  /// A leaf's triangles start at kFloatsPerTriangle·first, as rows of `count` values: x, y and z of the
  /// first corner, then of the second and the third. A whole packet may be read from any of them.
  const float* corners = nullptr;
  const Face* faces = nullptr;
  const std::uint32_t* members = nullptr;  ///< Indices into the scene's array for the leaf's kind.

  /// The bounding spheres of a leaf's spheres, at kFloatsPerSphere·first: rows of x, y, z and radius, like
  /// `corners`.
  const float* bounding_spheres = nullptr;
};

}  // namespace glint
