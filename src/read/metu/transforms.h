/// @file
/// The scene's named transformations.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>

#include "read/diagnostics.h"
#include "read/markup/element.h"
#include "scene/transform.h"

namespace glint::metu {

/// A list such as "s2 r1 t1", kept until all definitions have been read.
struct TransformList {
  std::string names;
  Location location;

  /// Empty if `owner` lists none.
  static TransformList of(const Element& owner);
};

class TransformTable {
 public:
  /// Takes a Translation, Scaling, Rotation or Composite. Throws InputError.
  void define(const Element& definition, Diagnostics& diagnostics);

  /// The listed transformations from left to right. Throws InputError, also if the result has no inverse.
  [[nodiscard]] Transform compose(const TransformList& list) const;

 private:
  std::unordered_map<std::string, Transform> by_name_;
  std::unordered_map<char, int> counts_;  ///< By initial, to number those with no id.
};

}  // namespace glint::metu
