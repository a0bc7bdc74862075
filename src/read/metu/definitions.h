/// @file
/// Elements that others refer to by number, and that are judged only once something does.
#pragma once

#include <map>

#include "read/metu/object_entry.h"

namespace glint::metu {

/// Found by id, or else by position.
class Definitions {
 public:
  void add(const Element& element);
  [[nodiscard]] const Element* find(std::int64_t number) const;
  /// Throws InputError.
  [[nodiscard]] const Element& at(const Reference& reference, std::string_view noun) const;
  [[nodiscard]] const std::vector<Element>& all() const { return all_; }

 private:
  std::vector<Element> all_;
  std::map<double, std::size_t> by_id_;
};

}  // namespace glint::metu
