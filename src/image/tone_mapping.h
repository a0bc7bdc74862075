/// @file
/// From a picture of floats to one of bytes.
#pragma once

#include "image/picture.h"
#include "scene/tone_map.h"

namespace glint {

/// All of the picture decides how each pixel is exposed.
Picture tone_mapped(const FloatPicture& picture, const ToneMap& map);

/// `metered` decides that instead, and the light is then scaled by `gain`.
Picture tone_mapped(const FloatPicture& picture, const ToneMap& map, const FloatPicture& metered,
                    double gain);

/// For a file with alpha, or with more bits than a byte has: levels from 0 to 1, in place of bytes.
FloatPicture tone_mapped_levels(FloatPicture picture, const ToneMap& map);

}  // namespace glint
