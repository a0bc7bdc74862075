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
  /// `exact` holds the first of Scene::positions in double precision, and may be empty. The scene must have
  /// its cameras.
  explicit MeshFinisher(Scene& scene, std::span<const Vec3d> exact = {})
      : scene_(scene),
        exact_(exact),
        bounds_(scene.meshes.size()),
        pivots_(scene.meshes.size()),
        viewpoint_(farthest_camera(scene)) {}

  /// Checks the mesh's vertices, as they stand, against the limit on coordinates.
  void check_limits(std::uint32_t mesh, Location where) const;

  /// Moves the mesh's vertices, and if its object is smooth finds the normals that they lack.
  /// Only such a mesh gets vertices of its own. Its outside stays its outside.
  void bake(std::uint32_t mesh, const Transform& transform);

  /// What bake() does for a mesh that is instanced.
  void prepare_for_instances(std::uint32_t mesh);

  /// Places an instanced mesh once more: as a copy, if Embree could not undo the transform.
  void add_instance(std::uint32_t mesh, std::int32_t object, const Transform& placing, Vec3d motion = {});

 private:
  [[nodiscard]] std::span<Triangle> triangles_of(std::uint32_t mesh) const;
  [[nodiscard]] bool has_uvs(std::uint32_t mesh) const {
    return scene_.meshes[mesh].first < scene_.uvs.size();
  }
  const Bounds& bounds_of(std::uint32_t mesh);
  [[nodiscard]] Vec3d position(std::uint32_t vertex) const;
  /// Returns the original of each copy.
  std::vector<std::uint32_t> copy_vertices(std::uint32_t mesh, const Transform& transform);
  void add_normals(std::uint32_t mesh, std::span<const std::uint32_t> originals, const Transform& transform);
  void add_copy(std::uint32_t mesh, std::int32_t object, const Transform& transform, Vec3d motion);

  Scene& scene_;
  std::span<const Vec3d> exact_;
  std::vector<std::uint32_t> copies_;  ///< For each vertex, its latest copy.
  std::vector<std::optional<Bounds>> bounds_;
  std::vector<Vec3d> pivots_;  ///< What each instanced mesh's vertices are measured from.
  double viewpoint_;           ///< The largest coordinate of a camera or an instance.
  double magnification_ = 0;   ///< The largest of any instance.
};

}  // namespace glint
