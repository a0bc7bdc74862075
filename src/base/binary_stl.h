/// @file
/// A binary STL file has no signature. Only its size tells it.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace glint {

static_assert(std::endian::native == std::endian::little);
constexpr std::size_t kStlHeaderSize = 84;
constexpr std::size_t kStlFacetSize = 50;

/// The size that a file with this start would have, or 0 if the start is too short to say.
inline std::size_t binary_stl_size(std::string_view start) {
  if (start.size() < kStlHeaderSize) return 0;
  std::uint32_t count = 0;
  std::memcpy(&count, &start[kStlHeaderSize - sizeof count], sizeof count);
  return kStlHeaderSize + kStlFacetSize * count;
}

/// A program that streams its facets may leave their count at 0. `size` is the whole file's.
inline bool is_uncounted_stl(std::string_view start, std::size_t size) {
  return binary_stl_size(start) == kStlHeaderSize && size > kStlHeaderSize &&
         (size - kStlHeaderSize) % kStlFacetSize == 0;
}

}  // namespace glint
