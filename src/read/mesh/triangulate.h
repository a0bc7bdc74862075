/// @file
/// Splits a face of more than three corners into triangles.
#pragma once

#include <cstdint>
#include <span>

#include "scene/scene.h"

namespace glint {

/// Writes outline.size() - 2 triangles that cover the face, also a concave one, and keep its winding.
/// A convex face becomes a fan from its first corner.
void triangulate(std::span<const Vec3f> positions, std::span<const std::uint32_t> outline,
                 std::span<Triangle> triangles);

}  // namespace glint
