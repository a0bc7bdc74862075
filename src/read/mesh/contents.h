/// @file
/// What the readers of mesh files give.
#pragma once

#include <string>
#include <vector>

#include "read/context.h"
#include "scene/limits.h"

namespace glint {

/// A name that the file gives, and where.
struct Mention {
  std::string name;
  Location location;
};

/// Which material or image each run of faces has.
struct MaterialUses {
  struct Run {
    std::size_t first_triangle;  ///< In Scene::triangles. It goes on to the next run.
    Mention material;
  };

  std::vector<Mention> libraries;
  std::vector<Run> runs;
  bool are_images = false;  ///< The runs name images, as in PLY, and not materials.
};

/// What to keep besides the positions and the triangles. What is not set is not kept.
struct MeshExtras {
  bool normals = false;               ///< Any that the file has go to Scene::normals.
  BulkArray<Vec3d>* exact = nullptr;  ///< It is beside Scene::positions, and stays so.
  /// If the file has any, these get one for each of its vertices.
  BulkArray<Uv>* uvs = nullptr;
  BulkArray<Color>* colors = nullptr;  ///< From 0 to 1.
  MaterialUses* materials = nullptr;
};

/// Grows by doubling, so that many files in one scene are not each copied many times.
template <typename T>
void make_room(BulkArray<T>& array, std::size_t more) {
  if (array.size() + more > array.capacity()) array.reserve(std::max(array.size() + more, 2 * array.size()));
}

/// Returns its index. Throws InputError if there are too many.
inline std::uint32_t add_vertex(Scene& scene, const MeshExtras& extras, Vec3d position, Location file) {
  if (scene.positions.size() >= limits::kIndex)
    fail(file, "the mesh is past the limit of {} vertices", limits::kIndex);
  scene.positions.push_back(narrow(position));
  if (extras.exact != nullptr) extras.exact->push_back(position);
  return static_cast<std::uint32_t>(scene.positions.size() - 1);
}

/// As precisely as it is known.
inline Vec3d position_of(const Scene& scene, const MeshExtras& extras, std::size_t vertex) {
  return extras.exact != nullptr ? (*extras.exact)[vertex] : widen(scene.positions[vertex]);
}

struct MeshResult {
  Mesh mesh;        ///< With no object.
  double farthest;  ///< The largest coordinate.
};

}  // namespace glint
