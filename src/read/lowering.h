/// @file
/// Adds shapes to a scene in their cheapest form. A shape gets a frame only if its transform cannot be
/// folded into its own numbers. Each function throws InputError for a shape that is past the limits.
#pragma once

#include <span>
#include <vector>

#include "scene/scene.h"

namespace glint {

/// Returns `point`. Throws InputError if it is past the limit on coordinates.
Vec3d within_limits(Vec3d point, Location where);

/// Throws InputError if the transform has no inverse, or moves things past the limit.
void check_transform(const Transform& transform, Location where);

std::int32_t add_object(Scene& scene, const Object& object);
std::int32_t add_frame(Scene& scene, const Transform& transform, Vec3d motion = {});
std::int32_t add_texture(Scene& scene, const Texture& texture);
std::int32_t add_bump(Scene& scene, const Bump& bump);

std::int32_t add_mapping(Scene& scene, Mapping::Kind kind, const Frame& shape, const Frame& space);

/// The texture coordinates of a mesh's triangles, to be filled in.
std::span<CornerUvs> uvs_of(Scene& scene, const Mesh& mesh);

/// A number that is this many times the size of the nearest shapes has rounding errors that approach a pixel.
constexpr double kHugeBesideDetail = 512;

/// Where a shape is added: its scene, its object and its transform.
struct Destination {
  Scene& scene;
  std::int32_t object;
  Transform transform;           ///< Invertible.
  std::optional<double> detail;  ///< See ReadContext::detail.
  Vec3d motion{};                ///< See Frame::motion. It moves spheres, cones and planes.

  [[nodiscard]] Location location() const { return scene.objects[object].location; }
};

/// Adds any bounded shape, which is given in the coordinates that `transform` leads from.
template <typename Shape>
void add_in_frame(const Destination& to, Shape shape, const Transform& transform) {
  shape.placement = {to.object};
  if (transform != Transform{} || !is_zero(to.motion)) {
    check_transform(transform, to.location());
    shape.placement.frame = add_frame(to.scene, transform, to.motion);
  }
  shape.placement.magnitude = world_bounds(to.scene, shape).magnitude();
  to.scene.shapes.of<Shape>().push_back(shape);
}

/// The same for a shape that `own` leads to the destination's coordinates from, and that may be of any size.
template <typename Shape>
void add_solid(const Destination& to, const Shape& shape, const Transform& own = {}) {
  add_in_frame(to, shape, own.then(to.transform));
  within_limits({to.scene.shapes.of<Shape>().back().placement.magnitude, 0, 0}, to.location());
}

struct ConeEnd {
  Vec3d center;
  double radius;
};

/// Coefficients as in Quadric.
struct QuadricTerms {
  Vec3d squares, products, linear;
  double constant;
};

void add_sphere(const Destination& to, Vec3d center, double radius);
/// The ends must lie apart.
void add_cone(const Destination& to, const ConeEnd& base, const ConeEnd& top, bool open);
void add_box(const Destination& to, Vec3d corner, Vec3d opposite);
void add_torus(const Destination& to, double major, double minor);
/// `normal` must have a direction.
void add_disc(const Destination& to, Vec3d center, Vec3d normal, double radius, double hole_radius);
void add_plane(const Destination& to, Vec3d point, Vec3d normal);
void add_quadric(const Destination& to, const QuadricTerms& terms);

/// An outline ends where its first point comes again, and the next point starts another.
/// Adds nothing for points in a line. Points that are not in one plane are moved into one.
void add_polygon(const Destination& to, std::span<const Vec3d> points);

/// How far the points stray from one plane. Nothing if they are in a line.
std::optional<double> polygon_warp(std::span<const Vec3d> points);

/// With `normals`, one for each corner, the object becomes smooth.
void add_triangle(const Destination& to, std::span<const Vec3d, 3> corners,
                  std::span<const Vec3d> normals = {});

}  // namespace glint
