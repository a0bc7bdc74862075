/// @file
/// JPEG pictures, through libjpeg-turbo.
#pragma once

#include <memory>
#include <string_view>

#include "image/encode/encoder.h"
#include "image/flaws.h"
#include "image/output_file.h"
#include "image/picture.h"

namespace glint {

std::unique_ptr<Encoder> jpeg_encoder(const Canvas& canvas);

inline bool is_jpeg(std::string_view bytes) { return bytes.starts_with("\xFF\xD8\xFF"); }

/// Throws Failure.
Picture decode_jpeg(std::string_view bytes, std::int64_t most_pixels, Flaws* flaws);

}  // namespace glint
