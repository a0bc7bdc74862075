/// @file
/// A scene's shapes as the kernels search them, and the kernels' side of the contract with a hierarchy.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "kernels/batch.h"
#include "scene/scene.h"

namespace glint {

enum class ShapeKind : std::uint8_t { kTriangle, kSphere, kCone, kBox, kPolygon, kPlane, kQuadric };

/// Smaller leaves trace no faster, and take longer to build over.
constexpr std::size_t kLargestLeaf = kWidestPacket;

/// A few neighbouring shapes of one kind, which are tested together.
struct Leaf {
  Bounds bounds;
  std::uint32_t first;  ///< In Geometry::faces for triangles, otherwise in Geometry::members.
  std::uint8_t count;
  ShapeKind kind;
};

/// What is needed of a triangle once a ray is known to pass through it.
struct Face {
  Vec3f normal;     ///< Unit, or zero for a triangle with no area.
  float magnitude;  ///< See Placement::magnitude.
  std::int32_t object;
  std::int32_t triangle;
};

constexpr std::size_t kFloatsPerTriangle = 9;
constexpr std::size_t kFloatsPerBall = 4;

enum class Goal { kNearest, kAny };

/// One packet on its way through a hierarchy.
struct Walk {
  /// The rows of `rays`. Those after kFlags are for the hierarchy's own use.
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

  /// Tests the lanes that are -1 in `lanes` against a leaf of the given instance, or of kNone.
  /// Shortens row kFar for each hit; below zero when the lane needs no more.
  void (*visit)(Walk& walk, const Leaf& leaf, const std::int32_t* lanes, std::int32_t instance);
};

class Hierarchy {
 public:
  virtual ~Hierarchy() = default;

  /// Calls walk.visit for every leaf that an active ray may hit. Those rays must be finite.
  virtual void traverse(Walk& walk) const = 0;
};

/// At most kBatchSize boxes.
struct BoxColumns {
  VectorColumn lower, upper;
  std::size_t count = 0;

  Bounds operator[](std::size_t slot) const { return {lower[slot], upper[slot]}; }

  void push_back(const Bounds& box) {
    lower.set(count, box.lower);
    upper.set(count++, box.upper);
  }
};

struct Geometry {
  const Scene* scene = nullptr;

  std::span<const Leaf> unbounded;  ///< Every packet tries these.
  std::span<const Leaf> loose;      ///< Bounded, but outside the hierarchy.

  /// The bounds of the loose leaves, and after them the gates: boxes that cover all that the hierarchy holds.
  const BoxColumns* boxes = nullptr;
  const Hierarchy* hierarchy = nullptr;
  float farthest_origin = 0;  ///< The largest coordinate from which a ray may enter the hierarchy.

  /// A leaf's triangles start at kFloatsPerTriangle·first, as rows of `count` values: x, y and z of the
  /// first corner, then of the second and the third. A whole packet may be read from any of them.
  const float* corners = nullptr;
  const Face* faces = nullptr;
  const std::uint32_t* members = nullptr;  ///< Indices into the scene's array for the leaf's kind.

  /// Balls that hold the spheres of a leaf, at kFloatsPerBall·first: rows of x, y, z and radius, like
  /// `corners`.
  const float* balls = nullptr;

  bool has_detail = false;   ///< Some hit needs a smooth normal or texture coordinates.
  bool has_filters = false;  ///< Some surface lets shadow rays through.
};

}  // namespace glint
