/// @file
/// The light that reaches a point if nothing is in the way.
#pragma once

#include "scene/scene.h"

namespace glint::reference {

struct Arrival {
  Vec3d from, irradiance;
};

/// Throws for a light that rays can hit, since the reference draws no random numbers.
Arrival arrival_of(const Light& source, Vec3d point);

}  // namespace glint::reference
