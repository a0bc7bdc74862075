#include "scene/transform.h"

namespace glint {
namespace {

/// Differences below this are lost when the scene is rounded to single precision.
constexpr double kUnnoticed = 1e-8;

}  // namespace

Transform Transform::rotation(double degrees, Vec3d axis) {
  const Vec3d k = unit(axis);
  const double cosine = std::cos(radians(degrees));
  const double sine = std::sin(radians(degrees));
  Transform result;
  for (Vec3d& v : result.axes) v = v * cosine + cross(k, v) * sine + k * (dot(k, v) * (1 - cosine));
  return result;
}

Vec3d Transform::inverse_point(Vec3d p) const {
  const auto rows = inverse_rows();
  return {dot(rows[0], p - origin), dot(rows[1], p - origin), dot(rows[2], p - origin)};
}

Vec3d Transform::normal(Vec3d n) const {
  const auto rows = inverse_rows();
  return rows[0] * n.x + rows[1] * n.y + rows[2] * n.z;
}

double Transform::skew() const {
  // The terms of the determinant, with none cancelling another.
  const auto [a, b, c] = std::array{abs(axes[0]), abs(axes[1]), abs(axes[2])};
  return dot(a, {b.y * c.z + b.z * c.y, b.z * c.x + b.x * c.z, b.x * c.y + b.y * c.x}) /
         std::abs(determinant());
}

bool Transform::is_invertible() const {
  // These keep the square of a unit vector's length within single precision, both ways.
  constexpr double kLargestFactor = 1e15;
  constexpr double kFlattest = 1e-12;
  const auto in_range = [](Vec3d v) { return length(v) < kLargestFactor; };
  const auto rows = inverse_rows();
  return std::abs(determinant()) > kFlattest * length(axes[0]) * length(axes[1]) * length(axes[2]) &&
         std::all_of(axes.begin(), axes.end(), in_range) && std::all_of(rows.begin(), rows.end(), in_range);
}

std::array<Vec3d, 3> Transform::inverse_rows() const {
  const double volume = determinant();
  return {cross(axes[1], axes[2]) / volume, cross(axes[2], axes[0]) / volume,
          cross(axes[0], axes[1]) / volume};
}

std::optional<double> Transform::uniform_scale() const {
  const double squared = dot(axes[0], axes[0]);
  const Vec3d stretch{0, dot(axes[1], axes[1]) - squared, dot(axes[2], axes[2]) - squared};
  const Vec3d shear{dot(axes[0], axes[1]), dot(axes[1], axes[2]), dot(axes[2], axes[0])};
  if (largest(max(abs(stretch), abs(shear))) > kUnnoticed * squared) return std::nullopt;
  return std::sqrt(squared);
}

bool Transform::keeps_axes() const {
  return std::all_of(axes.begin(), axes.end(), [](Vec3d axis) {
    return dot(abs(axis), all_axes(1.0)) <= largest(abs(axis)) * (1 + kUnnoticed);
  });
}

Transform Transform::inverse() const {
  const auto [x, y, z] = inverse_rows();
  return {{Vec3d{x.x, y.x, z.x}, {x.y, y.y, z.y}, {x.z, y.z, z.z}}, inverse_point({})};
}

Frame Frame::of(const Transform& transform, Vec3d motion) {
  const auto& axes = transform.axes;
  const auto rows = transform.inverse_rows();
  return {narrow(transform.origin),
          {narrow(axes[0]), narrow(axes[1]), narrow(axes[2])},
          {narrow(rows[0]), narrow(rows[1]), narrow(rows[2])},
          narrow(motion)};
}

Bounds Frame::to_world(const Bounds& local) const {
  const Vec3f center = local.center();
  const Vec3f half = local.size() * 0.5F;
  return Bounds::around(
      origin + axes[0] * center.x + axes[1] * center.y + axes[2] * center.z + motion / 2,
      abs(axes[0]) * half.x + abs(axes[1]) * half.y + abs(axes[2]) * half.z + abs(motion) / 2);
}

Transform Frame::transform() const {
  return {{widen(axes[0]), widen(axes[1]), widen(axes[2])}, widen(origin)};
}

float Frame::magnification() const {
  return length(inverse_rows[0]) + length(inverse_rows[1]) + length(inverse_rows[2]);
}

}  // namespace glint
