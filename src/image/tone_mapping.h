/// @file
/// From a picture of floats to one of bytes.
#pragma once

#include "image/picture.h"
#include "scene/tone_map.h"

namespace glint {

/// All of the picture decides how each pixel is exposed.
Picture tone_mapped(const FloatPicture& picture, const ToneMap& map);

}  // namespace glint
