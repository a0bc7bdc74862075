/// @file
/// The geometry of a scene, in the form that the intersection kernels want.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "scene/bounds.h"
#include "scene/location.h"
#include "scene/material.h"
#include "scene/transform.h"

namespace glint {

/// One thing that the scene's author wrote: a shape, a mesh or an instance.
struct Object {
  std::string_view noun;  ///< What the author calls it. Always a literal.
  Location location;
  std::int32_t material = 0;
  std::int32_t solid = kNone;  ///< The filtering medium that it encloses, in Scene::solid_indices.
  bool smooth = false;         ///< Its triangles blend Scene::normals.

  bool operator==(const Object&) const = default;
};

/// What every shape but the triangle carries.
struct Placement {
  std::int32_t object = 0;
  std::int32_t frame = kNone;  ///< kNone for a shape that is given in world coordinates.
  float magnitude = 0;         ///< The size of the numbers that place it, which sets its rounding error.

  bool operator==(const Placement&) const = default;
};

struct Sphere {
  Placement placement;
  Vec3f center;
  float radius;

  bool operator==(const Sphere&) const = default;
};

/// A truncated cone, or with no slope a cylinder.
struct Cone {
  Placement placement;
  Vec3f center;
  Vec3f axis;  ///< Unit.
  float half_height;
  float radius;  ///< At the centre.
  float slope;   ///< Radius gained per unit along the axis.
  bool open;     ///< Without caps.

  bool operator==(const Cone&) const = default;
};

struct Box {
  Placement placement;
  Bounds extent;

  bool operator==(const Box&) const = default;
};

/// The points p with normal·p = offset.
struct Plane {
  Placement placement;
  Vec3f normal;  ///< Unit.
  float offset;

  bool operator==(const Plane&) const = default;
};

/// One side of a polygon, in the polygon's plane.
struct Edge {
  float x0, y0, x1, y1;

  bool operator==(const Edge&) const = default;
};

/// The points of a plane that lie inside an odd number of closed outlines.
struct Polygon {
  Placement placement;
  Bounds extent;
  Vec3f origin;
  Vec3f x_axis, y_axis, normal;  ///< Orthonormal.
  std::uint32_t first_edge;      ///< In Scene::edges.
  std::uint32_t edge_count;

  bool operator==(const Polygon&) const = default;
};

/// The points with squares·(x², y², z²) + products·(xy, xz, yz) + linear·(x, y, z) + constant = 0.
/// It is unbounded: readers turn an ellipsoid into a sphere with a frame.
struct Quadric {
  Placement placement;
  Vec3f squares, products, linear;
  float constant;

  bool operator==(const Quadric&) const = default;
};

/// Indices into Scene::positions, counter-clockwise as seen from outside.
using Triangle = std::array<std::uint32_t, 3>;

/// A run of Scene::triangles.
struct Mesh {
  std::int32_t object = 0;
  std::uint32_t first = 0;
  std::uint32_t count = 0;
  bool instanced = false;  ///< Drawn only where an Instance places it.

  bool operator==(const Mesh&) const = default;
};

struct Instance {
  std::int32_t object;
  std::uint32_t mesh;
  Frame frame;

  bool operator==(const Instance&) const = default;
};

/// Bounds in the shape's own coordinates.
inline Bounds local_bounds(const Sphere& sphere) {
  return Bounds::around(sphere.center, all_axes(sphere.radius));
}
inline Bounds local_bounds(const Box& box) { return box.extent; }
inline Bounds local_bounds(const Polygon& polygon) { return polygon.extent; }

inline Bounds local_bounds(const Cone& cone) {
  const Vec3f a = cone.axis;
  const Vec3f unit_disc{std::hypot(a.y, a.z), std::hypot(a.z, a.x), std::hypot(a.x, a.y)};
  Bounds bounds = Bounds::nothing();
  for (const float height : {-cone.half_height, cone.half_height}) {
    bounds.include(
        Bounds::around(cone.center + a * height, unit_disc * std::abs(cone.radius + cone.slope * height)));
  }
  return bounds;
}

}  // namespace glint
