/// @file
/// The byte orders of Targa and BMP.
#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace glint {

inline void append_little_endian(std::string& bytes, std::uint64_t value, int size) {
  for (int i = 0; i < size; ++i) bytes += static_cast<char>(value >> (8 * i));
}

/// Pixels of three or four bytes, with blue first.
inline std::string with_blue_first(std::span<const std::uint8_t> pixels, std::size_t pixel_size) {
  std::string bytes(pixels.begin(), pixels.end());
  for (std::size_t i = 0; i < bytes.size(); i += pixel_size) std::swap(bytes[i], bytes[i + 2]);
  return bytes;
}

}  // namespace glint
