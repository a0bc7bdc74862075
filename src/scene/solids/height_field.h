/// @file
/// Terrain over the unit square of x and z.
#pragma once

#include <string_view>

#include "base/bulk_array.h"
#include "scene/placement.h"
#include "scene/solids/parts.h"

namespace glint {

/// Each cell between four heights is two triangles, whose shared side runs from +x to +z.
struct HeightGrid {
  struct Range {
    float lowest, highest;

    bool operator==(const Range&) const = default;
  };
  /// The ranges of blocks of cells, row by row.
  struct Level {
    std::int32_t columns, rows;
    BulkArray<Range> ranges;

    bool operator==(const Level&) const = default;
  };

  std::int32_t columns, rows;  ///< Of heights, at least 2 each. They count along x, and along z.
  BulkArray<float> heights;
  BulkArray<Vec3f> normals;   ///< Beside them, if it is smooth.
  std::vector<Level> levels;  ///< Level n has blocks of 2ⁿ⁺¹ cells each way, and the last has one block.

  bool operator==(const HeightGrid&) const = default;
};

/// Its inside is all that lies beneath it.
struct HeightField {
  static constexpr std::string_view kName = "height_fields";
  static constexpr bool kBounded = true;
  static constexpr bool kHasEndlessInside = true;

  Placement placement;
  SharedParts<HeightGrid> grid;
  float water_level = 0;  ///< It has no surface below this.

  [[nodiscard]] Bounds bounds() const {
    const auto [lowest, highest] = grid->levels.back().ranges[0];
    return {{0, std::min(std::max(lowest, water_level), highest), 0}, {1, highest, 1}};
  }
  bool operator==(const HeightField&) const = default;
};

}  // namespace glint
