/// @file
/// A ray, and the places where its line meets a surface.
#pragma once

#include "scene/vec3.h"

namespace glint::reference {

struct Ray {
  Vec3d origin, direction;

  [[nodiscard]] Vec3d at(double distance) const { return origin + direction * distance; }
};

/// In the shape's own coordinates.
struct Root {
  double distance;
  Vec3d normal;
};

}  // namespace glint::reference
