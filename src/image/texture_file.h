/// @file
/// A texture, from a picture in any format.
#pragma once

#include <string>
#include <string_view>

#include "scene/limits.h"
#include "scene/shading/bitmap.h"

namespace glint {

struct DecodedTexture {
  Bitmap bitmap;
  std::string warning;  ///< What had to be changed, if anything. It does not name the file.
};

/// Takes what decode_picture() does, and EXR and Radiance. Throws Failure.
DecodedTexture decode_texture(std::string_view bytes, std::int64_t most_pixels = limits::kTexturePixels);

}  // namespace glint
