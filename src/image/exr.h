/// @file
/// OpenEXR pictures.
#pragma once

#include <string_view>

#include "image/picture.h"

namespace glint {

inline bool is_exr(std::string_view bytes) { return bytes.starts_with("\x76\x2F\x31\x01"); }

/// Takes the channels R, G and B of the first part, or else Y. Throws Failure.
FloatPicture decode_exr(std::string_view bytes, std::int64_t most_pixels);

}  // namespace glint
