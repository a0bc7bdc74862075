/// @file
/// The functions that POV-Ray's functions.inc declares as `internal`.
#pragma once

#include <functional>
#include <span>

#include "read/solids/symbolic.h"
#include "scene/location.h"

namespace glint::pov {

struct InternalCall {
  struct {
    Symbolic x, y, z;
    std::span<const Symbolic> p;  ///< The others.
  } arguments;
  Location where;
  /// From 0 to 1. The generator 0 stands for the scene's.
  std::function<Symbolic(const SymbolicPoint& point, int generator)> noise;
};

struct InternalFunction {
  int number;
  std::size_t parameters;  ///< After x, y and z.
  Symbolic (*formula)(const InternalCall&);
};

/// Far from their surfaces, most fields are cut off.
inline Symbolic limited(Symbolic field, Symbolic limit = 10) { return min(max(field, -limit), limit); }

/// Each has a file of its own.
std::span<const InternalFunction> algebraic_functions();
std::span<const InternalFunction> plane_curve_functions();
std::span<const InternalFunction> geometric_functions();
std::span<const InternalFunction> noise_functions();

/// Throws InputError.
const InternalFunction& find_internal(double number, Location where);

}  // namespace glint::pov
