/// @file
/// METU's VertexData.
#pragma once

#include "read/context.h"
#include "read/markup/triple_list.h"

namespace glint::metu {

/// Streams the lists into Scene::positions.
class VertexData {
 public:
  explicit VertexData(const ReadContext& context)
      : scene_(context.scene), keeps_exact_(context.detail.has_value()) {}

  void begin_text(Location where);
  void append(std::string_view piece);
  /// Throws InputError.
  void end_list();

  /// Without its vertices, every object would raise an error of its own.
  void mark_faulty() { is_sound_ = false; }
  [[nodiscard]] bool is_sound() const { return is_sound_; }

  /// The largest coordinate.
  [[nodiscard]] const Landmark& farthest() const { return farthest_; }

  /// The same vertices in double precision. Null unless ReadContext::detail asks for them.
  BulkArray<Vec3d>* exact() { return keeps_exact_ ? &exact_ : nullptr; }

 private:
  Scene& scene_;
  bool keeps_exact_;
  TripleList<Vec3f> list_;
  TripleList<Vec3d> exact_list_;
  BulkArray<Vec3d> exact_;
  Landmark farthest_;
  bool is_sound_ = true;
};

}  // namespace glint::metu
