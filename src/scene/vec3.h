/// @file
/// Points, directions and colours. Readers work in double precision, and the scene keeps single.
#pragma once

#include <algorithm>
#include <cmath>
#include <type_traits>

namespace glint {

template <typename T>
struct Vec3 {
  T x, y, z;

  constexpr T operator[](int axis) const { return axis == 0 ? x : (axis == 1 ? y : z); }
  bool operator==(const Vec3&) const = default;

  friend constexpr Vec3 operator+(Vec3 a, Vec3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
  friend constexpr Vec3 operator-(Vec3 a, Vec3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
  friend constexpr Vec3 operator*(Vec3 a, Vec3 b) { return {a.x * b.x, a.y * b.y, a.z * b.z}; }
  friend constexpr Vec3 operator*(Vec3 a, T s) { return {a.x * s, a.y * s, a.z * s}; }
  friend constexpr Vec3 operator/(Vec3 a, T s) { return {a.x / s, a.y / s, a.z / s}; }
  friend constexpr Vec3 operator-(Vec3 a) { return {-a.x, -a.y, -a.z}; }

  friend constexpr T dot(Vec3 a, Vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
  friend constexpr Vec3 cross(Vec3 a, Vec3 b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
  }
  friend T length(Vec3 a) { return std::sqrt(dot(a, a)); }
  friend Vec3 unit(Vec3 a) { return a / length(a); }

  friend constexpr Vec3 min(Vec3 a, Vec3 b) {
    return {std::min(a.x, b.x), std::min(a.y, b.y), std::min(a.z, b.z)};
  }
  friend constexpr Vec3 max(Vec3 a, Vec3 b) {
    return {std::max(a.x, b.x), std::max(a.y, b.y), std::max(a.z, b.z)};
  }
  friend Vec3 abs(Vec3 a) { return {std::abs(a.x), std::abs(a.y), std::abs(a.z)}; }
  friend constexpr T largest(Vec3 a) { return std::max(a.x, std::max(a.y, a.z)); }
  friend constexpr T smallest(Vec3 a) { return std::min(a.x, std::min(a.y, a.z)); }
  friend constexpr bool is_zero(Vec3 a) { return a.x == 0 && a.y == 0 && a.z == 0; }
};

using Vec3f = Vec3<float>;
using Vec3d = Vec3<double>;

/// Red, green and blue: a coefficient, or light on the scale where 255 is the picture's white.
using Color = Vec3f;

constexpr float kWhiteLevel = 255;

constexpr Vec3d widen(Vec3f v) { return {v.x, v.y, v.z}; }
constexpr Vec3f narrow(Vec3d v) {
  return {static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(v.z)};
}

template <typename T>
constexpr Vec3<T> all_axes(T value) {
  return {value, value, value};
}

/// False for a vector that is too short to normalise.
inline bool has_direction(Vec3d v) { return dot(v, v) > 1e-200; }

/// True when no plane can be told from the two directions. Neither may be zero.
inline bool are_parallel(Vec3d a, Vec3d b) { return length(cross(unit(a), unit(b))) < 1e-9; }

/// Some unit vector at right angles to `v`.
inline Vec3d perpendicular(Vec3d v) {
  return unit(std::abs(v.x) > std::abs(v.z) ? Vec3d{-v.y, v.x, 0} : Vec3d{0, -v.z, v.y});
}

}  // namespace glint
