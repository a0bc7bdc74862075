/// @file
/// An OBJ file's faces give one position several normals and texture coordinates. The scene needs a vertex
/// for each.
#pragma once

#include <span>

#include "read/mesh/contents.h"

namespace glint::obj {

/// What a face gives a vertex besides its position, by index.
struct Attributes {
  std::int32_t uv = kNone;
  std::int32_t normal = kNone;  ///< Below kNone, it stands for a smoothing group.

  bool operator==(const Attributes&) const = default;
};

class Vertices {
 public:
  Vertices(Scene& scene, const MeshExtras& extras, std::uint32_t file)
      : scene_(scene), extras_(extras), file_(file), first_(scene.positions.size()) {}

  void reserve(std::size_t count) {
    make_room(scene_.positions, count);
    own_.reserve(count);
    entries_.reserve(count);
  }

  /// Returns its place among the mesh's vertices. Both throw InputError.
  std::size_t add(Vec3d position);

  /// The index in the scene of the position with these attributes.
  std::uint32_t find(std::int32_t position, Attributes attributes) {
    const std::uint32_t own = own_[position];
    Entry& entry = entries_[own];
    if (entry.attributes == kUnused) entry.attributes = attributes;
    return static_cast<std::uint32_t>(first_) +
           (entry.attributes == attributes ? own : find_copy(own, attributes));
  }

  /// Of the positions.
  [[nodiscard]] std::size_t count() const { return own_.size(); }

  /// Gives the vertices what their attributes stand for.
  void finish(const Mesh& mesh, std::span<const Uv> uvs, std::span<const Vec3f> normals);

 private:
  static constexpr Attributes kUnused{kNone - 1, kNone};

  struct Entry {
    Attributes attributes;
    std::uint32_t next_copy;  ///< The latest first. 0 at the end.
  };

  std::uint32_t find_copy(std::uint32_t own, Attributes attributes);
  void add_normals(const Mesh& mesh, std::span<const Vec3f> normals);

  Scene& scene_;
  const MeshExtras& extras_;
  std::uint32_t file_;
  std::size_t first_;
  BulkArray<std::uint32_t> own_;  ///< For each position, the entry that was added with it.
  BulkArray<Entry> entries_;      ///< One for each of the mesh's vertices.
};

}  // namespace glint::obj
