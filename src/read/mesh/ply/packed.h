/// @file
/// Copies the layout that nearly all binary PLY files have straight into the scene's arrays.
/// Each function stops at anything unusual or faulty, and leaves that to the general reader.
#pragma once

#include <span>
#include <string_view>

#include "base/bulk_array.h"
#include "read/mesh/ply/header.h"
#include "scene/mesh.h"

namespace glint::ply {

/// For vertices that are just the floats x, y and z. Fills `positions`, removes their bytes from `body`, and
/// returns the largest coordinate; or returns nothing, and leaves `body` as it is.
std::optional<float> take_packed_vertices(const ElementList& vertices, std::string_view& body,
                                          std::span<Vec3f> positions);

/// For faces that are just a byte of 3 and three 32-bit indices. Appends as many of the first as are so,
/// removes their bytes from `body`, and returns how many.
std::size_t take_packed_triangles(const ElementList& faces, std::string_view& body,
                                  std::uint32_t first_vertex, std::uint32_t vertex_count,
                                  BulkArray<Triangle>& triangles);

}  // namespace glint::ply
