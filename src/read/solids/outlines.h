/// @file
/// Outlines, from curves in the plane z = 0.
#pragma once

#include <optional>

#include "read/solids/curves.h"
#include "scene/solids/outlines.h"

namespace glint {

/// Curves that follow each other.
using Contour = std::vector<SpaceCurve>;

/// Nothing if the contours have no length.
std::optional<SharedParts<Outline>> make_outline(std::span<const Contour> contours);

/// The squared radius as a cubic in the height, for Revolution::is_squared. x is the radius. The first and
/// the last point only set slopes, and the heights must rise.
Contour squared_radius_through(std::span<const Vec3d> points, bool is_open);

/// An egg: a sphere at the origin, one on top of it with less than twice its radius, and the arc that joins
/// them.
Contour egg_contour(double bottom, double top);

}  // namespace glint
