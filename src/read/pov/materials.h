/// @file
/// Folds pigments and finishes into materials.
#pragma once

#include "read/material_table.h"
#include "read/pov/model.h"

namespace glint::pov {

class MaterialLowerer {
 public:
  explicit MaterialLowerer(Scene& scene) : scene_(scene), table_(drafts_) {}

  /// The index that the material will have. `outer` leads from the pigment's coordinates to the scene's.
  /// Throws InputError.
  std::int32_t lower(const Pigment& pigment, const Finish& finish, const Transform& outer, Location where);

  /// Gives the scene its materials. With `legacy_filters`, a filter dims the surface only as far as its
  /// colour lets light through, as before version 3.7. The version at the end of the scene decides that for
  /// all.
  void finish(bool legacy_filters);

 private:
  /// A material whose ambient and diffuse terms are still those of an opaque surface.
  struct Draft {
    Material material;
    float opacity = 1, legacy_opacity = 1;

    bool operator==(const Draft&) const = default;
  };

  Scene& scene_;
  std::vector<Draft> drafts_;
  MaterialTable<Draft> table_;
};

/// Whether light passes through any part of it.
bool is_filtering(const Pigment& pigment);

}  // namespace glint::pov
