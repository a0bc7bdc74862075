/// @file
/// The geometry of a scene, in the form that the intersection kernels want.
#pragma once

#include <cstdint>
#include <string_view>

#include "base/type_list.h"
#include "scene/bounds.h"
#include "scene/location.h"
#include "scene/placement.h"
#include "scene/shading/material.h"
#include "scene/solids/blob.h"
#include "scene/solids/height_field.h"
#include "scene/solids/isosurface.h"
#include "scene/solids/mesh_interior.h"
#include "scene/solids/outlines.h"
#include "scene/solids/polynomial.h"
#include "scene/solids/sphere_sweep.h"
#include "scene/solids/superellipsoid.h"
#include "scene/transform.h"

namespace glint {

/// The kinds of ray, as bits. A refracted ray is of its parent's kind.
enum RayType : std::uint8_t {
  kCameraRays = 1,
  kReflectedRays = 2,
  kShadowRays = 4,
  kGatherRays = 8,   ///< For Radiosity. Their reflections are of both kinds.
  kWindowRays = 16,  ///< They seek a light's LightWindow.
};

/// One thing that the scene's author wrote: a shape, a mesh or an instance.
struct Object {
  std::string_view noun;  ///< What the author calls it. Always a literal.
  Location location;
  std::int32_t material = 0;
  std::int32_t solid = kNone;        ///< The filtering medium that it encloses, in Scene::solid_indices.
  bool smooth = false;               ///< Its triangles blend Scene::normals.
  bool inverted = false;             ///< Its inside is what its shape does not contain.
  std::uint8_t hidden_from = 0;      ///< Bits of RayType.
  std::int32_t mapping = kNone;      ///< In Scene::mappings.
  std::int32_t cut = kNone;          ///< In Scene::cuts.
  std::int32_t light_group = kNone;  ///< In Scene::light_groups. With none, the lights of no group reach it.

  bool operator==(const Object&) const = default;
};

struct Sphere {
  static constexpr std::string_view kName = "spheres";
  static constexpr bool kBounded = true;

  Placement placement;
  Vec3f center;
  float radius;

  [[nodiscard]] Bounds bounds() const { return Bounds::around(center, all_axes(radius)); }

  bool operator==(const Sphere&) const = default;
};

/// A truncated cone, or with no slope a cylinder.
struct Cone {
  static constexpr std::string_view kName = "cones_and_cylinders";
  static constexpr bool kBounded = true;

  Placement placement;
  Vec3f center;
  Vec3f axis;  ///< Unit.
  float half_height;
  float radius;  ///< At the centre.
  float slope;   ///< Radius gained per unit along the axis.
  bool open;     ///< Without caps.

  [[nodiscard]] Bounds bounds() const {
    const Vec3f unit_disc{std::hypot(axis.y, axis.z), std::hypot(axis.z, axis.x), std::hypot(axis.x, axis.y)};
    Bounds ends = Bounds::nothing();
    for (const float height : {-half_height, half_height}) {
      ends.include(Bounds::around(center + axis * height, unit_disc * std::abs(radius + slope * height)));
    }
    return ends;
  }

  bool operator==(const Cone&) const = default;
};

struct Box {
  static constexpr std::string_view kName = "boxes";
  static constexpr bool kBounded = true;

  Placement placement;
  Bounds extent;

  [[nodiscard]] Bounds bounds() const { return extent; }

  bool operator==(const Box&) const = default;
};

/// Round the y axis. Where it overlaps itself, it is hollow.
struct Torus {
  static constexpr std::string_view kName = "tori";
  static constexpr bool kBounded = true;

  Placement placement;
  float major, minor;

  [[nodiscard]] Bounds bounds() const { return Bounds::around({}, {major + minor, minor, major + minor}); }

  bool operator==(const Torus&) const = default;
};

/// A ring in the plane z = 0. Its inside is the half of space behind it.
struct Disc {
  static constexpr std::string_view kName = "discs";
  static constexpr bool kBounded = true;
  static constexpr bool kHasEndlessInside = true;

  Placement placement;
  float radius, hole_radius;

  [[nodiscard]] Bounds bounds() const { return Bounds::around({}, {radius, radius, 0}); }

  bool operator==(const Disc&) const = default;
};

/// The points p with normal·p = offset.
struct Plane {
  static constexpr std::string_view kName = "planes";
  static constexpr bool kBounded = false;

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
  static constexpr std::string_view kName = "polygons";
  static constexpr bool kBounded = true;

  Placement placement;
  Bounds extent;
  Vec3f origin;
  Vec3f x_axis, y_axis, normal;  ///< Orthonormal.
  std::uint32_t first_edge;      ///< In Scene::edges.
  std::uint32_t edge_count;

  [[nodiscard]] Bounds bounds() const { return extent; }

  bool operator==(const Polygon&) const = default;
};

/// The points with squares·(x², y², z²) + products·(xy, xz, yz) + linear·(x, y, z) + constant = 0.
/// It is unbounded: readers turn an ellipsoid into a sphere with a frame.
struct Quadric {
  static constexpr std::string_view kName = "quadrics";
  static constexpr bool kBounded = false;

  Placement placement;
  Vec3f squares, products, linear;
  float constant;

  bool operator==(const Quadric&) const = default;
};

/// Every kind of shape but the triangle. Each has:
/// - kName, its key in --stats;
/// - kBounded, and if that is true, bounds() in its own coordinates;
/// - a file in kernels/packet/shapes with its contains(), and its intersect() or its find_next().
using Shapes = ArraysOf<Sphere, Cone, Box, Polygon, Plane, Quadric, Torus, Disc, Blob, Superellipsoid, Prism,
                        Revolution, SphereSweep, Isosurface, HeightField, Polynomial, MeshInterior>;

/// From this kind on, a hit is found by iteration. That is too slow to do twice, so the search keeps the
/// normal.
constexpr std::int32_t kFirstIterativeKind = Shapes::kind_of<Blob>();
template <typename Shape>
concept IterativeShape = Shapes::kind_of<Shape>()
>= kFirstIterativeKind;

}  // namespace glint
