/// @file
/// PNG pictures, through libspng.
#pragma once

#include <memory>
#include <string_view>

#include "image/encoder.h"
#include "image/flaws.h"
#include "image/output_file.h"
#include "image/picture.h"

namespace glint {

std::unique_ptr<Encoder> png_encoder(OutputFile& file, int width, int height);

inline bool is_png(std::string_view bytes) { return bytes.starts_with("\x89PNG"); }

/// Drops any transparency. Throws Failure.
Picture decode_png(std::string_view bytes, std::int64_t most_pixels, Flaws* flaws);

}  // namespace glint
