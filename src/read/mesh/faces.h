/// @file
/// Turns a mesh file's faces and strips into triangles.
#pragma once

#include <span>
#include <vector>

#include "read/mesh/contents.h"

namespace glint {

/// Corners are indices into Scene::positions.
class FaceCollector {
 public:
  FaceCollector(const ReadContext& context, const MeshExtras& extras, std::uint32_t file)
      : scene_(context.scene),
        diagnostics_(context.diagnostics),
        extras_(extras),
        file_(file),
        first_(scene_.triangles.size()) {}

  /// It needs three corners or more.
  void add_face(std::span<const std::uint32_t> corners);

  /// Each corner after the first two makes a triangle, and all face the same way.
  void add_strip(std::span<const std::uint32_t> corners);

  /// Call it once the vertices are there, which may come after the faces.
  Mesh finish();

 private:
  struct LargeFace {
    std::size_t first_triangle, corners;
  };

  Scene& scene_;
  Diagnostics& diagnostics_;
  const MeshExtras& extras_;
  std::uint32_t file_;
  std::size_t first_;
  std::vector<LargeFace> large_faces_;
  std::vector<std::uint32_t> outlines_;  ///< Their corners, one face after another.
};

}  // namespace glint
