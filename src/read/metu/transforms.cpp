#include "read/metu/transforms.h"

#include "base/text.h"
#include "read/lowering.h"
#include "read/metu/fields.h"

namespace glint::metu {
namespace {

Transform read_rotation(const Element& definition) {
  const auto [degrees, x, y, z] = definition.numbers<4>();
  if (degrees == 0) return {};
  if (!has_direction({x, y, z})) fail(definition.location, "the axis of this <Rotation> is zero");
  return Transform::rotation(degrees, {x, y, z});
}

Transform read_composite(const Element& definition) {
  const auto m = definition.numbers<16>();
  const double w = m[15];
  if (w == 0) fail(definition.location, "this <Composite> has no inverse: its last number is zero");
  if (largest(abs(Vec3d{m[12], m[13], m[14]})) > 1e-6 * std::abs(w)) {
    fail(definition.location, "the last row of a <Composite> must be 0 0 0 1: its numbers go by rows");
  }
  const auto column = [&](std::size_t i) { return Vec3d{m[i], m[4 + i], m[8 + i]} / w; };
  return {{column(0), column(1), column(2)}, column(3)};
}

Transform read_transform(const Element& definition) {
  if (definition.name == "Translation") return Transform::translation(definition.vector());
  if (definition.name == "Scaling") return Transform::scaling(definition.vector());
  return definition.name == "Rotation" ? read_rotation(definition) : read_composite(definition);
}

}  // namespace

TransformList TransformList::of(const Element& owner) {
  const Element* const list = owner.find_filled("Transformations");
  return list == nullptr ? TransformList{} : TransformList{list->text, list->text_location};
}

void TransformTable::define(const Element& definition, Diagnostics& diagnostics) {
  const char initial = to_lower(definition.name[0]);
  const int position = ++counts_[initial];
  const std::string id = identifier(definition, "id");
  const std::string name = initial + (id.empty() ? std::to_string(position) : id);
  // The name is known even if its numbers are bad, so that its uses raise no further errors.
  const auto [entry, is_new] = by_name_.try_emplace(name);
  if (!is_new) {
    return diagnostics.warn(definition.location,
                            fmt::format("{} is defined twice; the first one holds", quote(name)));
  }
  entry->second = read_transform(definition);
}

Transform TransformTable::compose(const TransformList& list) const {
  Transform result;
  if (list.names.empty()) return result;
  const auto locate = [&](std::string_view word) {
    return advance(list.location, {list.names.data(), word.data()});
  };
  for (const std::string_view word : split_words(list.names)) {
    const auto found = by_name_.find(to_lower(word[0]) + std::string(word.substr(1)));
    if (found == by_name_.end()) fail(locate(word), "the transformation {} does not exist", quote(word));
    result = result.then(found->second);
  }
  check_transform(result, locate(trim(list.names)));
  return result;
}

}  // namespace glint::metu
