/// @file
/// METU's materials.
#pragma once

#include <vector>

#include "read/context.h"
#include "read/markup/element.h"

namespace glint::metu {

class MaterialReader {
 public:
  explicit MaterialReader(const ReadContext& context) : context_(context) {}

  /// Adds the next material to the scene. Throws InputError.
  void read(const Element& element);

  /// Settles which materials reflect. With `infer_mirrors`, and if none has a type, all that can do.
  void finish(bool infer_mirrors);

 private:
  const ReadContext& context_;
  std::vector<std::size_t> untyped_;
};

}  // namespace glint::metu
