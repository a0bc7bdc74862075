#include "read/metu/definitions.h"

#include "base/number.h"

namespace glint::metu {

void Definitions::add(const Element& element) {
  if (const std::optional<double> id = parse_number(element.attribute_text("id")))
    by_id_.try_emplace(*id, all_.size());
  all_.push_back(element);
}

const Element* Definitions::find(std::int64_t number) const {
  if (const auto found = by_id_.find(static_cast<double>(number)); found != by_id_.end())
    return &all_[found->second];
  return number >= 1 && number <= std::ssize(all_) ? &all_[number - 1] : nullptr;
}

const Element& Definitions::at(const Reference& reference, std::string_view noun) const {
  const Element* const found = find(reference.number);
  if (found == nullptr)
    fail(reference.location, "{} {} does not exist: the scene has {}", noun, reference.number, all_.size());
  return *found;
}

}  // namespace glint::metu
