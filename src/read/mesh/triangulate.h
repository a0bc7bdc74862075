/// @file
/// Splits a face of more than three corners into triangles.
#pragma once

#include <cstdint>
#include <span>

#include "scene/scene.h"

namespace glint {

/// Writes outline.size() - 2 triangles that cover the face and keep its winding. Their corners are places in
/// `outline`. The face may be concave, and may touch itself, as it does along the cut to a hole. A convex
/// face becomes a fan from its first corner. Returns false if the face took so long that the rest of it
/// became a fan.
bool triangulate(std::span<const Vec3d> outline, std::span<Triangle> triangles);

}  // namespace glint
