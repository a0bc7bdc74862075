#include "base/number.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <cmath>

#include "base/text.h"

namespace glint {
namespace {

std::optional<double> parse_any(std::string_view word) {
  if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
  double value = 0;
  const auto [end, error] = fast_float::from_chars(word.data(), word.data() + word.size(), value);
  if (error == std::errc::invalid_argument || end != word.data() + word.size()) return std::nullopt;
  return value;
}

}  // namespace

std::optional<double> parse_number(std::string_view word) {
  const std::optional<double> value = parse_any(word);
  return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<double> parse_any_number(std::string_view word) {
  const std::optional<double> value = parse_any(word);
  return !value && (word.starts_with("1.#") || word.starts_with("-1.#")) ? std::nan("") : value;
}

std::string number_fault(std::string_view word) {
  if (word.empty()) return "a number is missing";
  if (parse_any(word)) return quote(word) + " is not a finite number";
  if (word.ends_with(',')) return quote(word) + " is not a number: separate numbers with spaces, not commas";
  std::string with_point(word);
  std::replace(with_point.begin(), with_point.end(), ',', '.');
  if (parse_any(with_point)) return quote(word) + " has a decimal comma: write " + quote(with_point);
  return quote(word) + " is not a number";
}

}  // namespace glint
