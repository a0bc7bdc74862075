/// @file
/// Floats, vectors and colours.
#pragma once

#include "read/pov/language/parser.h"

namespace glint::pov {

/// Whether the next token can start an expression.
bool starts_expression(Parser& parser);

/// Sums and products. Comparisons need round brackets, since '>' also ends a vector.
Numbers parse_expression(Parser& parser);

/// `( ... )`, with comparisons, logic and `?:` inside.
Numbers parse_bracketed(Parser& parser);

/// An expression may be infinite, or no number, until it is used. It then stands as the largest number, and
/// is counted in Parser::infinities_used(). The functions below do this themselves.
Numbers usable(Parser& parser, Numbers value, Location where);

double parse_float(Parser& parser);
Vec3d parse_vector(Parser& parser);

/// The same in single precision.
float parse_single(Parser& parser);
Vec3f parse_singles(Parser& parser);
/// Unit, or zero.
Vec3f parse_unit_vector(Parser& parser);

/// After a keyword that turns something on, unless a number says otherwise.
bool parse_switch(Parser& parser);

/// These take an optional comma first.
double parse_next_float(Parser& parser);
Vec3d parse_next_vector(Parser& parser);

/// Which part of a value of that size the name after a point means.
std::size_t parse_part(Parser& parser, std::size_t size);

bool is_true(double value);

}  // namespace glint::pov
