/// @file
/// Dispersion, for which white light is split into bands.
#pragma once

#include <cstdint>
#include "scene/vec3.h"

namespace glint {

struct Dispersion {
  float growth = 0;  ///< The refraction index is scaled by exp(growth·place).
  std::int32_t bands = 0;

  bool operator==(const Dispersion&) const = default;
};

/// A place in the spectrum runs from -0.5 at the red end to 0.5 at the violet one. Only white light has 0.
float place_of_band(int band, int bands);

/// The band's share of white light. All the bands add up to 1.
Color color_of_band(int band, int bands);

}  // namespace glint
