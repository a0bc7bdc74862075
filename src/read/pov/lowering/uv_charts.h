/// @file
/// The texture coordinates of shapes that are no meshes.
#pragma once

#include "read/pov/model.h"

namespace glint::pov {

/// `placing` leads from the shape's coordinates to the scene's. One that has none of its own takes the x and
/// the y of `world`.
Mapping uv_mapping_of(const Primitive& shape, const Transform& placing, const Transform& world);

}  // namespace glint::pov
