/// @file
/// Constructive solid geometry, as shapes whose surfaces are cut.
///
/// Each shape stays a leaf of the BVH, so a ray meets only those near it. An intersection counts if its
/// point passes the object's chain of cuts, each of which asks whether the point is in a volume.
#pragma once

#include <cstdint>

#include "scene/bounds.h"
#include "scene/shading/material.h"

namespace glint {

/// A set of points. Negations have been moved down to the shapes, as Object::inverted.
struct Volume {
  enum Kind : std::uint8_t {
    kBounds,  ///< The box itself, or with `beyond` all that is outside it.
    kShape,   ///< `first` is the shape's kind, and `second` its index.
    kBoth,    ///< `first` and `second` are earlier volumes.
    kEither,
  };

  Kind kind;
  bool beyond;  ///< Whether the points outside `bounds` belong to it. They all do, or none.
  Bounds bounds;
  std::int32_t first = kNone, second = kNone;

  bool operator==(const Volume&) const = default;
};

struct Cut {
  std::int32_t volume;
  bool keeps_inside;  ///< Otherwise it keeps what is outside the volume.
  std::int32_t next;  ///< Or kNone.

  bool operator==(const Cut&) const = default;
};

/// A filtering solid that is made of cut shapes.
struct CutSolid {
  std::int32_t object;  ///< Its last.
  std::int32_t volume, solid;

  bool operator==(const CutSolid&) const = default;
};

}  // namespace glint
