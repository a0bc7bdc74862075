/// @file
/// Netpbm's colour pictures: P6 in binary and P3 in text.
#pragma once

#include <memory>
#include <string_view>

#include "image/encode/encoder.h"
#include "image/flaws.h"
#include "image/heights.h"
#include "image/output_file.h"
#include "image/picture.h"

namespace glint {

std::unique_ptr<Encoder> binary_ppm_encoder(const Canvas& canvas);
std::unique_ptr<Encoder> text_ppm_encoder(const Canvas& canvas);

bool is_ppm(std::string_view bytes);

/// Scales any maximum value to 255. Throws Failure; with `flaws`, not for a value that is out of range.
Picture decode_ppm(std::string_view bytes, Flaws* flaws = nullptr);

/// The grey kinds, P2 and P5. Throws Failure.
HeightPicture decode_pgm(std::string_view bytes, std::int64_t most_pixels);

}  // namespace glint
