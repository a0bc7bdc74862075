/// @file
/// Cuts an OBJ file into pieces, and converts those that are all one plain statement on other cores.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "scene/vec3.h"

namespace glint::obj {

/// The numbers as they are written, and 0 for one that is left out.
struct Corner {
  std::uint32_t position = 0, uv = 0, normal = 0;
};

/// Whole statements. Whatever is unusual or faulty leaves a piece unconverted, for the general reader.
struct Piece {
  std::string_view text;
  std::uint32_t line_count = 0;
  std::string_view keyword;  ///< Of every line, if the piece has been converted.

  std::vector<Vec3d> vectors;   ///< For `v`, `vt` and `vn`.
  std::vector<Corner> corners;  ///< For `f`, one face after another.
  std::vector<std::uint32_t> face_sizes;
  Corner highest;
};

/// Calls `take` for each piece in order, one at a time, from any thread.
void for_each_piece(std::string_view text, const std::function<void(const Piece&)>& take);

}  // namespace glint::obj
