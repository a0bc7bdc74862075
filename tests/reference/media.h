/// @file
/// Media, by numerical integration.
#pragma once

#include "tests/reference/intersect.h"

namespace glint::reference {

/// Before Medium::tint. Throws for a turbulent medium, which is held to POV-Ray's own pixels instead.
Vec3d transmittance_of(const Medium& medium, const Ray& ray, double distance);

}  // namespace glint::reference
