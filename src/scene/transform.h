/// @file
/// Affine transformations: composed in double precision by readers, and kept by the scene as frames.
#pragma once

#include <array>
#include <numbers>
#include <optional>

#include "scene/bounds.h"
#include "scene/vec3.h"

namespace glint {

constexpr double radians(double degrees) { return degrees * std::numbers::pi / 180; }

/// Maps a point p to p.x·axes[0] + p.y·axes[1] + p.z·axes[2] + origin.
struct Transform {
  std::array<Vec3d, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  Vec3d origin{};

  static Transform translation(Vec3d offset) { return {.origin = offset}; }
  static Transform scaling(Vec3d factors) {
    return {.axes = {{{factors.x, 0, 0}, {0, factors.y, 0}, {0, 0, factors.z}}}};
  }
  /// Turns x toward y about z, y toward z about x, and z toward x about y.
  static Transform rotation(double degrees, Vec3d axis);

  /// This transform followed by `next`.
  [[nodiscard]] Transform then(const Transform& next) const {
    return {{next.vector(axes[0]), next.vector(axes[1]), next.vector(axes[2])}, next.point(origin)};
  }

  [[nodiscard]] Vec3d vector(Vec3d v) const { return axes[0] * v.x + axes[1] * v.y + axes[2] * v.z; }
  [[nodiscard]] Vec3d point(Vec3d p) const { return vector(p) + origin; }
  /// The point that point() maps to `p`.
  [[nodiscard]] Vec3d inverse_point(Vec3d p) const;
  [[nodiscard]] Transform inverse() const;
  /// The image of a surface's normal, on the same side of the surface, with no particular length.
  [[nodiscard]] Vec3d normal(Vec3d n) const;

  [[nodiscard]] double determinant() const { return dot(axes[0], cross(axes[1], axes[2])); }
  [[nodiscard]] bool mirrors() const { return determinant() < 0; }
  /// The factor by which rounding errors grow in inverting it: below 2 unless it shears.
  [[nodiscard]] double skew() const;
  /// Whether single precision can undo it.
  [[nodiscard]] bool is_invertible() const;
  /// The rows of the inverse of `axes`.
  [[nodiscard]] std::array<Vec3d, 3> inverse_rows() const;

  /// The factor on every length, if the transform keeps angles.
  [[nodiscard]] std::optional<double> uniform_scale() const;
  /// Whether an axis-aligned box stays one.
  [[nodiscard]] bool keeps_axes() const;

  bool operator==(const Transform&) const = default;
};

/// A shape's own coordinate system. Subtracting the origin first keeps far-off shapes precise.
struct Frame {
  Vec3f origin;
  std::array<Vec3f, 3> axes;
  std::array<Vec3f, 3> inverse_rows;
  Vec3f motion{};  ///< At the time t, from 0 to 1, the origin lies at origin + t·motion.

  /// `transform` must be invertible.
  static Frame of(const Transform& transform, Vec3d motion = {});

  /// Covers the whole motion.
  [[nodiscard]] Bounds to_world(const Bounds& local) const;
  /// The most by which a distance grows on its way from the world into the frame.
  [[nodiscard]] float magnification() const;

  [[nodiscard]] Transform transform() const;

  bool operator==(const Frame&) const = default;
};

}  // namespace glint
