/// @file
/// `spline`, as a value.
#pragma once

#include "read/pov/language/parser.h"
#include "read/solids/curves.h"

namespace glint::pov {

struct Spline {
  SplineKind kind = SplineKind::kLinear;
  std::map<double, Numbers> points;
  std::vector<PiecewiseCubic> parts;  ///< One for each part of its values.
};

/// Takes the name of one of these kinds, if it comes next.
bool accept_spline_kind(Parser& parser, SplineKind& kind, std::initializer_list<SplineKind> allowed);

/// After the keyword.
Spline parse_spline(Parser& parser);

/// The brackets after a spline's name.
Numbers parse_spline_call(Parser& parser, const Spline& spline);

}  // namespace glint::pov
