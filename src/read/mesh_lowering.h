/// @file
/// Gives meshes their transforms, their smooth normals and their instances.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "scene/scene.h"

namespace glint {

/// Meshes are named by their index in the scene, and may share vertices. All of these throw InputError.
class MeshFinisher {
 public:
  explicit MeshFinisher(Scene& scene) : scene_(scene), bounds_(scene.meshes.size()) {}

  /// Checks the mesh's vertices, as they stand, against the limit on coordinates.
  void check_limits(std::uint32_t mesh, Location where) const;

  /// Moves the mesh's vertices, and finds their normals if its object is smooth.
  /// Only such a mesh gets vertices of its own. Its outside stays its outside.
  void bake(std::uint32_t mesh, const Transform& transform);

  /// Places an instanced mesh once more. The scene must have its cameras by now.
  void add_instance(std::uint32_t mesh, std::int32_t object, const Transform& transform);

 private:
  [[nodiscard]] std::span<Triangle> triangles_of(std::uint32_t mesh) const;
  const Bounds& bounds_of(std::uint32_t mesh);
  void copy_vertices(std::uint32_t mesh, const Transform& transform);
  void add_normals(std::uint32_t mesh, std::size_t first_vertex);

  Scene& scene_;
  std::vector<std::uint32_t> copies_;  ///< For each vertex, its latest copy.
  std::vector<std::optional<Bounds>> bounds_;
  std::optional<double> viewpoint_;  ///< The largest coordinate of a camera or an instance.
  double magnification_ = 0;         ///< The largest of any instance.
};

}  // namespace glint
