#include "read/solids/height_grids.h"

#include <tbb/parallel_for.h>
#include <algorithm>

namespace glint {
namespace {

constexpr float kLevelsPerUnit = 65'536;

/// `range_at(column, row)` is for the finer level, of which each block takes `reach` each way.
template <typename RangeAt>
HeightGrid::Level level_over(int columns, int rows, int reach, const RangeAt& range_at) {
  const auto halved = [&](int count) { return (count - reach + 3) / 2; };
  HeightGrid::Level level{halved(columns), halved(rows)};
  level.ranges.reserve(std::size_t{1} * level.columns * level.rows);
  for (int row = 0; row < 2 * level.rows; row += 2) {
    for (int column = 0; column < 2 * level.columns; column += 2) {
      HeightGrid::Range all{kInfinity, -kInfinity};
      for (int z = row; z < std::min(row + reach, rows); ++z) {
        for (int x = column; x < std::min(column + reach, columns); ++x)
          all = {std::min(all.lowest, range_at(x, z).lowest), std::max(all.highest, range_at(x, z).highest)};
      }
      level.ranges.push_back(all);
    }
  }
  return level;
}

/// POV-Ray's terrain gets its look from the way in which it averages the four slopes round a point: as unit
/// vectors of a space in which a cell is as wide as one level is high, and then in whole numbers.
Vec3f vertex_normal(const HeightGrid& grid, int column, int row) {
  constexpr double kLargestWhole = 32'767;
  const auto rise = [&](int x, int z) {
    return (grid.heights[z * grid.columns + x] - grid.heights[row * grid.columns + column]) *
           double{kLevelsPerUnit};
  };
  Vec3d sum{};
  for (const int x : {column - 1, column + 1}) {
    for (const int z : {row - 1, row + 1}) {
      if (x >= 0 && x < grid.columns && z >= 0 && z < grid.rows)
        sum = sum + unit(Vec3d{rise(x, row) * (column - x), 1, rise(column, z) * (row - z)});
    }
  }
  const Vec3d scaled = unit(sum) * kLargestWhole;
  return narrow(Vec3d{std::trunc(scaled.x) * (grid.columns - 1), std::trunc(scaled.y) * kLevelsPerUnit,
                      std::trunc(scaled.z) * (grid.rows - 1)} /
                kLevelsPerUnit);
}

}  // namespace

SharedParts<HeightGrid> make_height_grid(const HeightPicture& picture, bool is_smooth) {
  HeightGrid grid{picture.width, picture.height};
  grid.heights.reserve(picture.levels.size());
  for (int row = picture.height - 1; row >= 0; --row) {
    for (int column = 0; column < picture.width; ++column)
      grid.heights.push_back(static_cast<float>(picture.levels[row * picture.width + column]) /
                             kLevelsPerUnit);
  }
  grid.levels.push_back(level_over(grid.columns, grid.rows, 3, [&](int x, int z) {
    return HeightGrid::Range{grid.heights[z * grid.columns + x], grid.heights[z * grid.columns + x]};
  }));
  while (grid.levels.back().ranges.size() > 1) {
    const HeightGrid::Level& finer = grid.levels.back();
    grid.levels.push_back(level_over(finer.columns, finer.rows, 2,
                                     [&](int x, int z) { return finer.ranges[z * finer.columns + x]; }));
  }
  if (is_smooth) {
    grid.normals.resize(grid.heights.size());
    tbb::parallel_for(0, grid.rows, [&](int row) {
      for (int column = 0; column < grid.columns; ++column)
        grid.normals[row * grid.columns + column] = vertex_normal(grid, column, row);
    });
  }
  return SharedParts(std::move(grid));
}

}  // namespace glint
