#include "base/number.h"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <algorithm>
#include <bit>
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

[[gnu::flatten]] bool parse_numbers(std::string_view text, std::span<double> values) {
  const char* at = text.data();
  const char* const end = at + text.size();
  for (double& value : values) {
    const auto [stop, error] = fast_float::from_chars(std::find_if_not(at, end, is_space), end, value);
    if (error != std::errc() || (stop != end && !is_space(*stop))) return false;
    at = stop;
  }
  return std::all_of(at, end, is_space);
}

std::optional<double> parse_any_number(std::string_view word) {
  const std::optional<double> value = parse_any(word);
  return !value && (word.starts_with("1.#") || word.starts_with("-1.#")) ? std::nan("") : value;
}

std::string spelled(double limit) {
  constexpr std::int64_t kMillion = 1'000'000;
  if (limit >= 1e12) return fmt::format("1e{:.0f}", std::log10(limit));
  const auto whole = static_cast<std::uint64_t>(limit);
  if (whole > kMillion && std::has_single_bit(whole)) return fmt::format("2^{}", std::countr_zero(whole));
  if (whole >= kMillion && whole % kMillion == 0) return spelled(limit / kMillion) + " million";
  std::string digits = std::to_string(whole);
  for (auto end = std::ssize(digits) - 3; end > 0; end -= 3) digits.insert(end, 1, ',');
  return digits;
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
