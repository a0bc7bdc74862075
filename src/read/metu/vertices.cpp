#include "read/metu/vertices.h"

#include <utility>

#include "read/metu/binary_list.h"

namespace glint::metu {

void VertexData::begin_text(Location where) {
  list_.begin_text(where);
  if (keeps_exact_) exact_list_.begin_text(where);
}

void VertexData::append(std::string_view piece) {
  list_.append(piece);
  if (keeps_exact_) exact_list_.append(piece);
}

void VertexData::end_list(const Element& element) {
  const bool was_sound = std::exchange(is_sound_, false);
  Landmark farthest = list_.finish(scene_.positions).highest;
  if (keeps_exact_) exact_list_.finish(exact_);
  if (const std::optional<Word> file = binary_file_of(element)) {
    farthest = std::max(farthest, read_binary_list(context_, *file, scene_.positions).highest,
                        [](const Landmark& a, const Landmark& b) { return a.value < b.value; });
    while (keeps_exact_ && exact_.size() < scene_.positions.size())
      exact_.push_back(widen(scene_.positions[exact_.size()]));
  }
  if (farthest.value > farthest_.value) farthest_ = farthest;
  is_sound_ = was_sound;
}

void TexCoordData::end_list(const Element& element) {
  if (binary_file_of(element)) binary_lists_.push_back(element);
  try {
    list_.finish(uvs_);
  } catch (const InputError& error) {
    fault_ = error;
  }
}

std::span<const Uv> TexCoordData::all() {
  if (fault_) throw InputError(*std::exchange(fault_, std::nullopt));
  for (const Element& list : std::exchange(binary_lists_, {}))
    read_binary_list(context_, list.attribute("binaryFile").word(), uvs_);
  return uvs_;
}

}  // namespace glint::metu
