/// @file
/// PLY meshes, as text or in either byte order.
#pragma once

#include <string>
#include <string_view>

#include "read/context.h"

namespace glint::ply {

/// What to keep of the vertices, besides their positions.
struct Extras {
  bool normals = false;               ///< Any that the file has go to Scene::normals.
  BulkArray<Vec3d>* exact = nullptr;  ///< If set, it is beside Scene::positions, and stays so.
  BulkArray<Uv>* uvs = nullptr;       ///< If set, and if the file has any, it gets those of each vertex.
};

struct Result {
  Mesh mesh;        ///< With no object.
  double farthest;  ///< The largest coordinate.
};

/// Appends the file's vertices and triangles to the scene's. `where` names it in the scene. Throws
/// InputError.
Result read(const std::string& path, Location where, const ReadContext& context, const Extras& extras);

/// The same for a file's bytes. `file` is its index in the diagnostics.
Result parse(std::string_view bytes, std::uint32_t file, const ReadContext& context, const Extras& extras);

}  // namespace glint::ply
