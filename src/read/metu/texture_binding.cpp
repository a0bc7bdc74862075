#include "read/metu/texture_binding.h"

#include <utility>

#include "read/lowering.h"

namespace glint::metu {

bool TextureBinder::bind_textures(std::int32_t object, std::span<const Reference> textures,
                                  Mapping::Kind kind, const Transform& shape, const Transform& space,
                                  Vec3d motion) {
  Object& textured = context_.scene.objects[object];
  if (textures.empty() || textured.material == kNone) return false;
  textured.material = textures_.bind_textures(textured.material, textures);
  if (context_.diagnostics.failed()) return false;
  const bool needs_coordinates = textures_.need_coordinates(textures);
  check_transform(shape, textured.location);
  textured.mapping = add_mapping(
      context_.scene, needs_coordinates ? kind : Mapping::kNoCoordinates, Frame::of(shape, motion),
      kind == Mapping::kSphere ? Frame::of(context_.to_scene()) : Frame::of(space, motion));
  return needs_coordinates;
}

Uv TextureBinder::pick(std::span<const Uv> uvs, std::int64_t index) {
  if (index >= 0 && index < std::ssize(uvs)) return uvs[index];
  ++missing_;
  return {};
}

void TextureBinder::warn_of_missing(Location where) {
  if (missing_ == 0) return;
  context_.diagnostics.warn(where, fmt::format("this has an image, but {} of its corners have no texture "
                                               "coordinates, and take (0, 0): <TexCoordData> has {}",
                                               std::exchange(missing_, 0), coordinates_.all().size()));
}

void TextureBinder::add_uvs(const Mesh& mesh, const UvSource& source) {
  const std::span<const Uv> uvs = source.own.empty() ? coordinates_.all() : source.own;
  const std::int64_t shift = (source.own.empty() ? source.offset : 0) - source.first_vertex;
  const Triangle* triangle = context_.scene.triangles.data() + mesh.first;
  for (CornerUvs& corners : uvs_of(context_.scene, mesh)) {
    for (std::size_t i = 0; i < corners.size(); ++i) corners[i] = pick(uvs, (*triangle)[i] + shift);
    ++triangle;
  }
  warn_of_missing(source.location);
}

void TextureBinder::add_uvs(const Mesh& mesh, const Triangle& indices, Location where) {
  const Triangle& triangle = context_.scene.triangles[mesh.first];
  // Its vertices are its own, and lie in the order that they were written, though a mirror swaps the corners.
  for (std::size_t i = 0; i < triangle.size(); ++i)
    uvs_of(context_.scene, mesh)[0][i] = pick(coordinates_.all(), indices[triangle[i] - triangle[0]]);
  warn_of_missing(where);
}

}  // namespace glint::metu
