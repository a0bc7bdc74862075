/// @file
/// Axis-aligned bounding boxes.
#pragma once

#include <limits>

#include "scene/vec3.h"

namespace glint {

constexpr float kInfinity = std::numeric_limits<float>::infinity();

struct Bounds {
  Vec3f lower, upper;

  static constexpr Bounds nothing() { return {all_axes(kInfinity), all_axes(-kInfinity)}; }
  static constexpr Bounds everything() { return {all_axes(-kInfinity), all_axes(kInfinity)}; }
  static constexpr Bounds around(Vec3f center, Vec3f half_size) {
    return {center - half_size, center + half_size};
  }

  constexpr void include(Vec3f point) { include({point, point}); }
  constexpr void include(const Bounds& other) {
    lower = min(lower, other.lower);
    upper = max(upper, other.upper);
  }

  [[nodiscard]] constexpr Bounds within(const Bounds& other) const {
    const Bounds common{max(lower, other.lower), min(upper, other.upper)};
    return common.is_empty() ? nothing() : common;
  }
  [[nodiscard]] constexpr bool is_empty() const {
    return lower.x > upper.x || lower.y > upper.y || lower.z > upper.z;
  }
  [[nodiscard]] bool is_finite() const { return magnitude() < kInfinity; }

  [[nodiscard]] constexpr Vec3f center() const { return (lower + upper) * 0.5F; }
  [[nodiscard]] constexpr Vec3f size() const { return max(upper - lower, Vec3f{}); }
  [[nodiscard]] constexpr Bounds grown(float margin) const {
    return {lower - all_axes(margin), upper + all_axes(margin)};
  }

  [[nodiscard]] constexpr int longest_axis() const {
    const Vec3f s = size();
    return s.x == largest(s) ? 0 : (s.y == largest(s) ? 1 : 2);
  }
  /// Half the surface, which is in step with the share of rays that meet the box.
  [[nodiscard]] constexpr float half_area() const {
    const Vec3f s = size();
    return s.x * s.y + s.y * s.z + s.z * s.x;
  }

  /// The largest coordinate, which sets the rounding error of whatever is inside.
  [[nodiscard]] float magnitude() const { return largest(max(abs(lower), abs(upper))); }

  bool operator==(const Bounds&) const = default;
};

}  // namespace glint
