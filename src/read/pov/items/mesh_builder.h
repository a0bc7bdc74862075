/// @file
/// Sorts a mesh's triangles into parts, by their textures.
#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "read/pov/language/parser.h"

namespace glint::pov {

/// Stands for the texture of the mesh's object.
constexpr std::uint32_t kObjectTexture = ~0U;

/// A texture's number for each corner. Either all are kObjectTexture, or none.
using CornerTextures = std::array<std::uint32_t, 3>;
constexpr CornerTextures kNoCornerTextures{kObjectTexture, kObjectTexture, kObjectTexture};

/// A mesh may have a texture for each vertex. Plain ones are kept as a colour, and share their finish.
class MeshBuilder {
 public:
  explicit MeshBuilder(Parser& parser) : parser_(parser) {}

  /// Both return its number. They count from 0, and a shared texture keeps the one that it got first.
  std::uint32_t add_texture(const Texture& texture);
  std::uint32_t add_texture(const Shared<Texture>& texture);
  [[nodiscard]] std::size_t texture_count() const { return entries_.size(); }
  void reserve_textures(std::size_t count);

  /// Where the corners' textures differ, their plain pigments are blended, under the first one's finish.
  void add(const Triangle& triangle, const CornerTextures& textures, const std::optional<CornerUvs>& uvs);

  /// Takes an `inside_vector`, if one comes next.
  bool accept_inside_vector();

  MeshData data;

 private:
  /// A texture, but for its colour if it is plain.
  struct Base {
    Shared<Texture> texture;
    std::int32_t blended_part = kNone;
  };

  /// Beside MeshData::colors.
  struct Entry {
    std::uint32_t base;
    std::int32_t part = kNone;  ///< Of the triangles that have it at every corner.
  };

  std::uint32_t base_for(const Texture& texture);
  MeshPart& uniform_part(std::uint32_t texture);
  MeshPart& blended_part(const CornerTextures& textures);
  MeshPart& part_at(std::int32_t& index);

  Parser& parser_;
  std::vector<Base> bases_;
  std::vector<Entry> entries_;
  std::unordered_map<Shared<Texture>, std::uint32_t> shared_numbers_;
  std::int32_t bare_part_ = kNone;
};

Vec3f parse_next_position(Parser& parser);

/// Unit, or zero.
Vec3f parse_next_normal(Parser& parser);
Uv parse_next_uv(Parser& parser);

}  // namespace glint::pov
