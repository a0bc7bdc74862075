/// @file
/// Height fields, from their heights.
#pragma once

#include "image/heights.h"
#include "scene/solids/height_field.h"

namespace glint {

/// The picture's top row lies at z = 1. It must have two pixels each way.
SharedParts<HeightGrid> make_height_grid(const HeightPicture& picture, bool is_smooth);

}  // namespace glint
