/// @file
/// METU's VertexData and TexCoordData.
#pragma once

#include "read/context.h"
#include "read/markup/element.h"
#include "read/markup/triple_list.h"

namespace glint::metu {

/// Streams the lists into Scene::positions.
class VertexData {
 public:
  explicit VertexData(const ReadContext& context)
      : context_(context), scene_(context.scene), keeps_exact_(context.detail.has_value()) {}

  void begin_text(Location where);
  void append(std::string_view piece);
  /// Throws InputError.
  void end_list(const Element& element);

  /// Without its vertices, every object would raise an error of its own.
  void mark_faulty() { is_sound_ = false; }
  [[nodiscard]] bool is_sound() const { return is_sound_; }

  /// The number of the first vertex, and of the first texture coordinates.
  void count_from(std::int64_t first) { first_number_ = first; }
  [[nodiscard]] std::int64_t first_number() const { return first_number_; }

  /// The largest coordinate.
  [[nodiscard]] const Landmark& farthest() const { return farthest_; }

  /// The same vertices in double precision. Null unless ReadContext::detail asks for them.
  BulkArray<Vec3d>* exact() { return keeps_exact_ ? &exact_ : nullptr; }

 private:
  const ReadContext& context_;
  Scene& scene_;
  bool keeps_exact_;
  TripleList<Vec3f> list_;
  TripleList<Vec3d> exact_list_;
  BulkArray<Vec3d> exact_;
  Landmark farthest_;
  std::int64_t first_number_ = 1;
  bool is_sound_ = true;
};

/// A fault in these lists counts only if a texture needs them.
class TexCoordData {
 public:
  explicit TexCoordData(const ReadContext& context) : context_(context) {}

  void begin_text(Location where) { list_.begin_text(where); }
  void append(std::string_view piece) { list_.append(piece); }
  void end_list(const Element& element);

  /// Throws InputError.
  std::span<const Uv> all();

 private:
  const ReadContext& context_;
  TripleList<Uv> list_;
  BulkArray<Uv> uvs_;
  std::vector<Element> binary_lists_;
  std::optional<InputError> fault_;
};

}  // namespace glint::metu
