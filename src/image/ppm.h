/// @file
/// Netpbm's colour pictures: P6 in binary and P3 in text.
#pragma once

#include <memory>
#include <string_view>

#include "image/encoder.h"
#include "image/output_file.h"
#include "image/picture.h"

namespace glint {

std::unique_ptr<Encoder> binary_ppm_encoder(OutputFile& file, int width, int height);
std::unique_ptr<Encoder> text_ppm_encoder(OutputFile& file, int width, int height);

/// Scales any maximum value to 255. Throws Failure.
Picture decode_ppm(std::string_view bytes);

}  // namespace glint
