#include "read/metu/vertices.h"

#include <utility>

namespace glint::metu {

void VertexData::begin_text(Location where) {
  list_.begin_text(where);
  if (keeps_exact_) exact_list_.begin_text(where);
}

void VertexData::append(std::string_view piece) {
  list_.append(piece);
  if (keeps_exact_) exact_list_.append(piece);
}

void VertexData::end_list() {
  const bool was_sound = std::exchange(is_sound_, false);
  const Landmark farthest = list_.finish(scene_.positions).highest;
  if (keeps_exact_) exact_list_.finish(exact_);
  if (farthest.value > farthest_.value) farthest_ = farthest;
  is_sound_ = was_sound;
}

}  // namespace glint::metu
