/// @file
/// Algebraic surfaces, from their terms.
#pragma once

#include <map>

#include "read/lowering.h"

namespace glint {

/// Coefficients, by the powers of x, y and z. No term is past kHighestDegree.
using PolynomialTerms = std::map<std::array<std::uint8_t, 3>, double>;

/// Adds nothing for a constant. Throws InputError.
void add_polynomial(const Destination& to, const PolynomialTerms& terms);

}  // namespace glint
