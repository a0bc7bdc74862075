/// @file
/// The irradiance cache, as the kernels read it.
#pragma once

#include <array>
#include <vector>

#include "scene/solids/parts.h"

namespace glint {

struct IrradianceRecord {
  Vec3f point, normal;
  float radius;      ///< The harmonic mean of the distances to what lies round it, within limits.
  float priority;    ///< A factor on its weight among others.
  Color irradiance;  ///< Over π.
  std::array<Color, 3> gradient;  ///< How that changes as the normal moves along x, y and z.
};

struct IrradianceCache {
  float error_bound;  ///< A record counts where its error stays below this.
  std::vector<IrradianceRecord> records;
  PartTree tree;  ///< Of the boxes that they reach. It is empty if they are.
};

}  // namespace glint
