/// @file
/// Adds meshes to the scene: small ones at once, and the others when it is known which are placed many times.
#pragma once

#include <map>

#include "read/pov/model.h"

namespace glint::pov {

class MeshPlacer {
 public:
  explicit MeshPlacer(Scene& scene) : scene_(scene) {}

  /// `objects` has one for each of the mesh's parts.
  void place(const Shared<MeshData>& mesh, const Transform& transform, std::vector<std::int32_t> objects);

  /// The scene must have its cameras. Throws InputError.
  void finish();

 private:
  struct Placing {
    Transform transform;
    std::vector<std::int32_t> objects;
  };

  struct Placed {
    Shared<MeshData> mesh;
    std::vector<Placing> placings;
  };

  /// Adds a Mesh for each part.
  void add_copy(const MeshData& mesh, const Placing& placing, bool instanced);

  Scene& scene_;
  std::vector<Placed> placed_;
  std::map<const MeshData*, std::size_t> indices_;
};

}  // namespace glint::pov
