/// @file
/// Numbers as people write them: with a plus sign, a bare point or an exponent.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace glint {

/// The value of `word`, if all of it is one finite number.
std::optional<double> parse_number(std::string_view word);

/// A quick way through the usual case: false unless `text` is just enough numbers, with no plus signs.
/// They may not be finite.
bool parse_numbers(std::string_view text, std::span<double> values);

/// The same, but also `nan` and `inf`, and the ways that Microsoft's C library prints those.
std::optional<double> parse_any_number(std::string_view word);

/// A limit as a message gives it: `65,536`, `20 million`, `2^30` or `1e12`.
std::string spelled(double limit);

/// What is wrong with a word that parse_number() refused.
std::string number_fault(std::string_view word);

}  // namespace glint
