/// @file
/// The ways in which a point is moved before a texture sees it. Their kernels are in
/// kernels/packet/patterns/warps.h.
#pragma once

#include <variant>
#include <vector>

#include "scene/transform.h"

namespace glint {

/// Octaves of noise. Each is `lambda` times as fine as the one before, and `omega` times as strong.
struct Turbulence {
  Vec3f amount{};
  int octaves = 6;
  float omega = 0.5F, lambda = 2;

  bool operator==(const Turbulence&) const = default;
};

/// Repeats a slab along one axis.
struct Repetition {
  Vec3f axis;  ///< A unit vector along x, y or z.
  float width;
  Vec3f offset{};       ///< Added for each slab.
  Vec3f flip{1, 1, 1};  ///< Factors for every other slab.

  bool operator==(const Repetition&) const = default;
};

/// Draws the pattern toward a point.
struct BlackHole {
  Vec3f center;
  float radius;
  float strength = 1, falloff = 2;
  bool pushes = false;
  Vec3f period{};   ///< Along the axes where it is not zero, the hole repeats.
  Vec3f scatter{};  ///< How far each repeat may stray.

  bool operator==(const BlackHole&) const = default;
};

/// A planar, spherical, cylindrical or toroidal mapping round the y axis. x and y become u and v, from 0 to
/// 1, and z the distance.
struct UvProjection {
  enum Kind {
    kPlane,
    kSphere,
    kCylinder,
    kTorus,
    kCube,  ///< Its faces unfold to a cross.
  };

  Kind kind = kPlane;
  float size = 0;    ///< A torus's major radius, or a plane's z.
  float growth = 0;  ///< The angles are scaled by this power of the distance.
  Vec3f orientation{0, 0, 1};

  bool operator==(const UvProjection&) const = default;
};

/// Replaces the point by the texture coordinates of a triangle's corners.
struct CornerCoordinates {
  bool operator==(const CornerCoordinates&) const = default;
};

/// Replaces the point by the u and the v of the object's Mapping.
struct MappedCoordinates {
  bool operator==(const MappedCoordinates&) const = default;
};

/// A Frame takes the point into its own coordinates.
using Warp = std::variant<Frame, Turbulence, Repetition, BlackHole, UvProjection, CornerCoordinates,
                          MappedCoordinates>;

/// In the order in which they act.
using Warps = std::vector<Warp>;

}  // namespace glint
