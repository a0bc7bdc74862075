/// @file
/// POV-Ray's quality levels, each of which leaves features out of the scene.
#pragma once

#include "read/pov/model.h"
#include "scene/scene.h"

namespace glint::pov {

/// The lowest level that has each feature.
struct Quality {
  static constexpr int kLights = 2;  ///< Below it, a surface shows just its colour.
  static constexpr int kShadows = 4;
  static constexpr int kAreaLights = 5;
  static constexpr int kRefraction = 6;  ///< Below it, a `quick_color` also replaces its pigment.
  static constexpr int kMirrors = 8;     ///< And normals.
  static constexpr int kAir = 9;         ///< Fog, and radiosity.
};

Pigment at_quality(const Pigment& pigment, int quality);

/// For one layer, at a level below Quality::kMirrors.
Texture at_quality(Texture layer, int quality);

/// The weight of the refracted ray.
double refraction_at(const Finish& finish, int quality);

void limit_lights(std::vector<Light>& lights, int quality);

}  // namespace glint::pov
