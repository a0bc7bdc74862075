/// @file
/// Puts METU's textures on its objects.
#pragma once

#include "read/metu/textures.h"
#include "read/metu/vertices.h"

namespace glint::metu {

/// Where a mesh's corners find their texture coordinates.
struct UvSource {
  BulkArray<Uv> own;              ///< A mesh file's. If there are none, TexCoordData's are taken.
  std::int64_t first_vertex = 0;  ///< The index in Scene::positions that goes with the first of `own`.
  std::int64_t offset = 0;        ///< From there to an index in TexCoordData.
  Location location;
};

/// All of these throw InputError.
class TextureBinder {
 public:
  TextureBinder(const ReadContext& context, TextureReader& textures, TexCoordData& coordinates)
      : context_(context), textures_(textures), coordinates_(coordinates) {}

  /// Changes the object's material, and maps it. `shape` and the object's `space` lead to the scene's
  /// coordinates. A sphere moves through its patterns, as in the course's pictures, and any other shape takes
  /// them along. Returns whether the textures need coordinates.
  bool bind_textures(std::int32_t object, std::span<const Reference> textures, Mapping::Kind kind,
                     const Transform& shape, const Transform& space, Vec3d motion);

  /// For a mesh whose vertices have not been copied yet.
  void add_uvs(const Mesh& mesh, const UvSource& source);

  /// For a lone triangle, whose corners have these indices in TexCoordData.
  void add_uvs(const Mesh& mesh, const Triangle& indices, Location where);

 private:
  /// Zero for one that does not exist, which is counted.
  Uv pick(std::span<const Uv> uvs, std::int64_t index);
  void warn_of_missing(Location where);

  const ReadContext& context_;
  TextureReader& textures_;
  TexCoordData& coordinates_;
  std::size_t missing_ = 0;
};

}  // namespace glint::metu
