/// @file
/// The features of METU's scenes that Glint does not render.
#pragma once

#include <set>

#include "read/diagnostics.h"
#include "read/markup/element.h"

namespace glint::metu {

class UnrenderedFeatures {
 public:
  explicit UnrenderedFeatures(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  /// Throws InputError if the entry uses one, or for those that Glint draws without, warns once.
  void check(const Element& entry);

 private:
  void check(std::string_view name, std::string_view text, Location where);

  Diagnostics& diagnostics_;
  std::set<std::string_view> warned_of_;
};

}  // namespace glint::metu
