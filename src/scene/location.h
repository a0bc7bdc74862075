/// @file
/// A place in the user's files.
#pragma once

#include <cstdint>

namespace glint {

/// Lines and columns count from 1, columns in characters. `file` is an index into Scene::files.
struct Location {
  std::uint32_t file = 0;
  std::uint32_t line = 1;
  std::uint32_t column = 1;

  bool operator==(const Location&) const = default;
};

}  // namespace glint
