/// @file
/// From the floats of an AOV to bytes.
#pragma once

#include "image/picture.h"
#include "scene/aov.h"

namespace glint {

/// `metered` gives the range of depths, and is most often the same picture.
Picture aov_picture(const FloatPicture& values, Aov aov, const FloatPicture& metered);

}  // namespace glint
