/// @file
/// The corners of an OBJ file's faces: `v`, `v/vt`, `v//vn` or `v/vt/vn`.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string_view>

#include "base/text.h"

namespace glint::obj {

struct CornerIndex {
  std::string_view text;  ///< Empty where it is left out.
  std::optional<std::int64_t> number;
};

/// Takes the next index of a corner, and any '/' after it.
inline CornerIndex take_index(std::string_view& corner) {
  constexpr std::int64_t kTooLarge = 100'000'000'000'000'000;
  std::size_t size = corner.starts_with('+') ? 1 : 0;
  const bool is_negative = size < corner.size() && corner[size] == '-';
  const std::size_t first_digit = size += is_negative ? 1 : 0;
  std::int64_t value = 0;
  for (; size < corner.size() && is_digit(corner[size]) && value < kTooLarge; ++size)
    value = 10 * value + (corner[size] - '0');

  CornerIndex index;
  if (size < corner.size() && corner[size] != '/') {
    size = std::min(corner.find('/'), corner.size());
  } else if (size > first_digit) {
    index.number = is_negative ? -value : value;
  }
  index.text = corner.substr(0, size);
  corner.remove_prefix(std::min(size + 1, corner.size()));
  return index;
}

}  // namespace glint::obj
