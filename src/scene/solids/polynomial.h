/// @file
/// Algebraic surfaces of any degree.
#pragma once

#include <array>
#include <string_view>

#include "scene/placement.h"
#include "scene/solids/parts.h"

namespace glint {

constexpr int kHighestDegree = 35;

struct Monomial {
  float coefficient;
  std::array<std::uint8_t, 3> powers;  ///< Of x, y and z.

  [[nodiscard]] int degree() const { return powers[0] + powers[1] + powers[2]; }
  bool operator==(const Monomial&) const = default;
};

/// The points where its terms add up to 0. It is negative inside, and its features are of about unit size.
struct Polynomial {
  static constexpr std::string_view kName = "polynomials";
  static constexpr bool kBounded = false;

  Placement placement;
  SharedParts<std::vector<Monomial>> terms;
  int degree;  ///< At least 1.

  bool operator==(const Polynomial&) const = default;
};

}  // namespace glint
