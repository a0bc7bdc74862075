/// @file
/// OpenEXR pictures.
#pragma once

#include <string>
#include <string_view>

#include "image/picture.h"

namespace glint {

inline bool is_exr(std::string_view bytes) { return bytes.starts_with("v/1\x01"); }

/// Reads the first part: see choose_channels(). Throws Failure.
FloatPicture decode_exr(std::string_view bytes, std::int64_t most_pixels);

/// Single precision, and not compressed: the noise of a render leaves little to gain.
std::string encode_exr(const FloatPicture& picture);

}  // namespace glint
