/// @file
/// The height field. A packet goes down its pyramid of ranges, the nearer blocks first.
#pragma once

#include "kernels/packet/core/records.h"
#include "kernels/packet/parts/probe.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// From the unit square to cells.
HWY_INLINE Vec3f cells_per_unit(const HeightGrid& grid) {
  return {static_cast<float>(grid.columns - 1), 1, static_cast<float>(grid.rows - 1)};
}

/// The cell under each point, and the place within it.
struct CellPlace {
  Int corner;  ///< The index of its first height.
  Float x, z;

  HWY_INLINE CellPlace(const HeightGrid& grid, const Vector& point) {
    const Vec3f cells = cells_per_unit(grid);
    const Float column = clamp(floor(point.x * cells.x), 0, cells.x - 1);
    const Float row = clamp(floor(point.z * cells.z), 0, cells.z - 1);
    corner = to_int(row) * splat(grid.columns) + to_int(column);
    x = point.x * cells.x - column;
    z = point.z * cells.z - row;
  }
};

class HeightSearch {
 public:
  HWY_INLINE HeightSearch(const HeightField& field, Probe& probe)
      : ray_{probe.ray.origin * splat(cells_per_unit(*field.grid)),
             probe.ray.direction * splat(cells_per_unit(*field.grid))},
        slope_(reciprocal(ray_.direction)),
        grid_(*field.grid),
        probe_(probe),
        water_level_(field.water_level),
        margin_(0x1p-21F * static_cast<float>(std::max(grid_.columns, grid_.rows))) {
    const Vec3f heading = heading_of(probe);
    first_column_ = heading.x < 0 ? 1 : 0;
    first_row_ = heading.z < 0 ? 1 : 0;
  }

  /// The block must be met.
  HWY_NOINLINE void search(std::size_t level, int column, int row, Mask lanes) {
    for (int i = 0; i < 4; ++i) {
      const int x = 2 * column + (i % 2 ^ first_column_);
      const int z = 2 * row + (i / 2 ^ first_row_);
      if (level == 0) {
        if (x + 1 < grid_.columns && z + 1 < grid_.rows) try_cell(x, z, lanes);
      } else if (const Mask within = meets(level - 1, x, z); any(within)) {
        search(level - 1, x, z, within);
      }
    }
  }

 private:
  HWY_INLINE Mask meets(std::size_t level, int column, int row) const {
    constexpr float kThickness = 0x1p-19F;
    const HeightGrid::Level& blocks = grid_.levels[level];
    if (column >= blocks.columns || row >= blocks.rows) return no_lanes();
    const auto [lowest, highest] = blocks.ranges[row * blocks.columns + column];
    if (highest < water_level_) return no_lanes();
    const auto side = static_cast<float>(2 << level);
    const Vec3f corner{static_cast<float>(column) * side, 0, static_cast<float>(row) * side};
    const Bounds box{corner + Vec3f{-margin_, lowest - kThickness, -margin_},
                     corner + Vec3f{side + margin_, highest + kThickness, side + margin_}};
    return overlaps(stretch_in(box, ray_.origin, slope_), probe_.from, probe_.to);
  }

  HWY_INLINE void try_cell(int column, int row, Mask lanes) {
    const float* const near = &grid_.heights[row * grid_.columns + column];
    const float* const far = near + grid_.columns;
    const Vec3f corner{static_cast<float>(column), near[0], static_cast<float>(row)};
    try_triangle(lanes, corner, 1, near[1] - near[0], far[0] - near[0]);
    try_triangle(lanes, {corner.x + 1, far[1], corner.z + 1}, -1, far[1] - far[0], far[1] - near[1]);
  }

  /// From the corner with the right angle, it lies the `way` of x and z. Neighbours overlap by a rounding
  /// error.
  HWY_INLINE void try_triangle(Mask lanes, Vec3f corner, float way, float slope_x, float slope_z) {
    Vector normal = splat(Vec3f{-slope_x, 1, -slope_z});
    Vector origin = ray_.origin - splat(corner);
    const Float t = -dot(normal, origin) / dot(normal, ray_.direction);
    Vector point = fma(ray_.direction, t, origin);
    lanes = lanes & (min(way * point.x, way * point.z) >= -margin_) &
            (way * (point.x + point.z) <= 1 + margin_) & (point.y + corner.y >= water_level_ - 1e-6F);
    if (any(lanes))
      probe_.describe(probe_.offer(lanes, t), normal * splat(cells_per_unit(grid_)), splat(1.0F));
  }

  Ray ray_;  ///< In cells.
  Vector slope_;
  const HeightGrid& grid_;
  Probe& probe_;
  float water_level_, margin_;
  int first_column_, first_row_;
};

HWY_NOINLINE inline void find_next(const Scene& /*scene*/, const HeightField& field, Probe& probe) {
  HeightSearch(field, probe).search(field.grid->levels.size() - 1, 0, 0, probe.lanes());
}

/// The blend of the unit normals at a cell's corners. It and the point are in the scene's coordinates.
HWY_NOINLINE inline Vector smooth_normal_at(const Scene& scene, const HeightField& field, Mask lanes,
                                            const Vector& point) {
  const HeightGrid& grid = *field.grid;
  const Frame* const frame = field.placement.frame == kNone ? nullptr : &scene.frames[field.placement.frame];
  CellPlace place(grid, frame == nullptr ? point : point_into(*frame, point));
  const auto corner = [&](std::int32_t offset) GLINT_INLINED {
    Records normals(grid.normals.data(), place.corner + splat(offset), lanes);
    Vector normal{normals(normals->x), normals(normals->y), normals(normals->z)};
    return unit_or(frame == nullptr ? normal : normal_out_of(*frame, normal), black());
  };
  return mix(mix(corner(0), corner(1), place.x), mix(corner(grid.columns), corner(grid.columns + 1), place.x),
             place.z);
}

HWY_NOINLINE inline Mask contains(const Scene& /*scene*/, const HeightField& field, const Vector& point,
                                  Mask /*lanes*/) {
  const HeightGrid& grid = *field.grid;
  CellPlace place(grid, point);
  const auto height = [&](std::int32_t offset)
                          GLINT_INLINED { return gather(grid.heights.data(), place.corner + splat(offset)); };
  const Float beyond = place.x + place.z - 1.0F;
  const Float surface = select(beyond < 0, height(0), height(grid.columns + 1)) * abs(beyond) +
                        height(1) * min(place.x, 1.0F - place.z) +
                        height(grid.columns) * min(place.z, 1.0F - place.x);
  return (min(point.x, point.z) >= 0) & (max(point.x, point.z) <= 1) & (point.y < surface);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
