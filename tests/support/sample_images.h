/// @file
/// Small pictures in the formats that Glint only reads.
#pragma once

#include <array>
#include <string>
#include <vector>

namespace glint::test {

using Rgba = std::array<int, 4>;

inline std::string bytes_of(std::initializer_list<int> values) { return {values.begin(), values.end()}; }

/// The texels come row by row from the top, of which there are at most 255 each way.
inline std::string tga_of(int width, const std::vector<Rgba>& texels) {
  std::string bytes = bytes_of(
      {0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, width, 0, static_cast<int>(texels.size()) / width, 0, 32, 0x28});
  for (const auto& [red, green, blue, alpha] : texels) bytes += bytes_of({blue, green, red, alpha});
  return bytes;
}

}  // namespace glint::test
