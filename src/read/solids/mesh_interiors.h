/// @file
/// The insides of meshes.
#pragma once

#include <span>

#include "scene/mesh.h"
#include "scene/solids/mesh_interior.h"
#include "scene/transform.h"

namespace glint {

/// A MeshInterior, and what leads from its coordinates to the mesh's.
struct TurnedInterior {
  MeshInterior shape;
  Transform placing;
};

/// A point is inside if a line from it along `direction` crosses an odd number of the triangles. There must
/// be one.
TurnedInterior make_mesh_interior(std::span<const Vec3f> positions, std::span<const Triangle> triangles,
                                  Vec3d direction);

}  // namespace glint
