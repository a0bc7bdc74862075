/// @file
/// Finishes, pigments and images.
#pragma once

#include <map>
#include <string>

#include "read/context.h"
#include "read/markup/element.h"
#include "read/material_table.h"

namespace glint::uppsala {

class SurfaceReader {
 public:
  explicit SurfaceReader(const ReadContext& context) : context_(context), materials_(context.scene) {}

  /// The material of a sphere, plane or triangle. Throws InputError.
  std::int32_t material_of(const Element& shape);

 private:
  void read_pigment(const Element& shape, const Element& pigment, Material& material);
  std::int32_t load_image(const Attribute& file);

  const ReadContext& context_;
  MaterialTable materials_;
  std::map<std::filesystem::path, std::int32_t> images_;  ///< By canonical path, so each is loaded once.
};

}  // namespace glint::uppsala
