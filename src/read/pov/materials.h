/// @file
/// Folds pigments and finishes into materials.
#pragma once

#include "read/material_table.h"
#include "read/pov/model.h"

namespace glint::pov {

class MaterialLowerer {
 public:
  explicit MaterialLowerer(Scene& scene) : scene_(scene), table_(scene) {}

  /// `outer` leads from the pigment's coordinates to the world's. With `old_filter`, a filter dims the
  /// surface only as far as its colour lets light through, as before version 3.7. Throws InputError.
  std::int32_t lower(const Pigment& pigment, const Finish& finish, const Transform& outer, bool old_filter,
                     Location where);

 private:
  Scene& scene_;
  MaterialTable table_;
};

/// Whether light passes through any part of it.
bool is_filtering(const Pigment& pigment);

}  // namespace glint::pov
