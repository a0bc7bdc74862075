/// @file
/// How textures lie on an object.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "scene/shading/warps.h"
#include "scene/transform.h"

namespace glint {

/// Texture coordinates. v runs down an image.
struct Uv {
  float u, v;

  bool operator==(const Uv&) const = default;
};

/// For the corners of a triangle, in their order.
using CornerUvs = std::array<Uv, 3>;

/// What a triangle has if it is given none.
constexpr CornerUvs kPlainUvs{{{0, 0}, {1, 0}, {0, 1}}};

struct Mapping {
  /// Where texture coordinates come from. The shapes are in `shape`'s coordinates.
  enum Kind {
    kUnmapped,  ///< They stay the weights of a triangle's corners. The mapping only lets the object be
                ///< bumped.
    kNoCoordinates,
    kCorners,    ///< A triangle's.
    kSphere,     ///< The unit sphere: u = (π - atan2(z, x))/2π, and v = acos(y)/π.
    kCylinder,   ///< The same u, and v = -y.
    kPlane,      ///< u = x, and v = z.
    kProjected,  ///< As `projection` gives them.
    kProfile,    ///< u is the turn round the y axis, and v that of the nearest point of `profile`.
  };

  Kind kind;
  Frame shape;
  std::optional<Frame>
      space;  ///< Where patterns and bumps are worked out, if not in the scene's coordinates.
  UvProjection projection;
  std::vector<Vec3f>
      profile;  ///< A line through points, each with its distance from the axis, its height and its v.

  bool operator==(const Mapping&) const = default;
};

}  // namespace glint
