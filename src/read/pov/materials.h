/// @file
/// Turns pigments and finishes into the scene's materials and textures.
#pragma once

#include "read/material_table.h"
#include "read/pov/model.h"

namespace glint::pov {

/// `outer` leads from the pigment's coordinates to the scene's. Adds any textures. Throws InputError.
Material lower_material(Scene& scene, const Texture& texture, const Interior& interior,
                        const Transform& outer, Location where);

glint::Pigment lower_color(const Rgbft& color);

/// Makes the material take its pigment from the corners of the part's triangles.
void blend_corners(Scene& scene, const MeshPart& part, Material& material);

}  // namespace glint::pov
