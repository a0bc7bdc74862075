/// @file
/// Sphere sweeps, from their spheres.
#pragma once

#include "read/solids/curves.h"
#include "scene/solids/sphere_sweep.h"

namespace glint {

/// There must be enough spheres for one piece of the spline.
SphereSweep make_sphere_sweep(SplineKind kind, std::span<const Vec3d> centers, std::span<const double> radii);

}  // namespace glint
