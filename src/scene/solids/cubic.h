/// @file
/// Polynomials of the third degree, which all splines are made of.
#pragma once

#include <array>

namespace glint {

/// A cubic in s, from -1 to 1. Its ends are exact, so pieces that meet leave no gap.
template <typename T>
struct CubicOf {
  T start, end;
  T bend{}, twist{};  ///< It lies (1 - s²)·(bend + s·twist) above the line between the ends.

  /// The slopes are for a parameter that runs from 0 to 1.
  static CubicOf hermite(T from, T to, T first_slope, T last_slope) {
    return {from, to, (first_slope - last_slope) / 8, ((to - from) * 2 - first_slope - last_slope) / 8};
  }
  static CubicOf bezier(const std::array<T, 4>& p) {
    return hermite(p[0], p[3], (p[1] - p[0]) * 3, (p[3] - p[2]) * 3);
  }

  [[nodiscard]] T at(double s) const {
    return start * ((1 - s) / 2) + end * ((1 + s) / 2) + (bend + twist * s) * (1 - s * s);
  }
  [[nodiscard]] T slope(double s) const {
    return (end - start) / 2 + twist * (1 - 3 * s * s) - bend * (2 * s);
  }
  [[nodiscard]] CubicOf between(double from, double to) const {
    if (is_straight()) return {at(from), at(to)};
    return hermite(at(from), at(to), slope(from) * (to - from), slope(to) * (to - from));
  }
  [[nodiscard]] bool is_straight() const { return bend == T{} && twist == T{}; }
  bool operator==(const CubicOf&) const = default;
};

using Cubic = CubicOf<float>;

}  // namespace glint
