/// @file
/// Turns pigments and finishes into the scene's materials and textures.
#pragma once

#include "read/material_table.h"
#include "read/pov/model.h"

namespace glint::pov {

/// `outer` leads from the pigment's coordinates to the scene's. Adds any textures. Throws InputError.
Material lower_material(Scene& scene, const Pigment& pigment, const Finish& finish, const Transform& outer,
                        Location where);

}  // namespace glint::pov
