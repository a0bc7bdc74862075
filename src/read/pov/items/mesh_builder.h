/// @file
/// Sorts a mesh's triangles into parts, by their textures.
#pragma once

#include <map>

#include "read/pov/language/parser.h"

namespace glint::pov {

/// A texture for each corner. All are null if the triangle takes its object's.
using CornerTextures = std::array<Shared<Texture>, 3>;

class MeshBuilder {
 public:
  explicit MeshBuilder(Parser& parser) : parser_(parser) {}

  /// Where the corners' textures differ, their plain pigments are blended, under the first one's finish.
  void add(const Triangle& triangle, const CornerTextures& textures, const std::optional<CornerUvs>& uvs);

  /// Takes an `inside_vector`, if one comes next.
  bool accept_inside_vector();

  MeshData data;

 private:
  MeshPart& part_for(const CornerTextures& textures, bool blends);

  Parser& parser_;
  std::map<const Texture*, std::size_t> parts_;
  std::optional<std::size_t> blended_part_;
};

Vec3f parse_next_position(Parser& parser);
/// Unit, or zero.
Vec3f parse_next_normal(Parser& parser);
Uv parse_next_uv(Parser& parser);

}  // namespace glint::pov
