/// @file
/// Writing Radiance pictures (Ward, "Real Pixels", 1991).
#pragma once

#include <string>

#include "image/picture.h"

namespace glint {

/// Not compressed. Negative light becomes 0.
std::string encode_radiance(const FloatPicture& picture);

}  // namespace glint
