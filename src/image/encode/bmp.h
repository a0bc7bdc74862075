/// @file
/// Writing BMP pictures.
#pragma once

#include "image/encode/encoder.h"

namespace glint {

std::unique_ptr<Encoder> bmp_encoder(const Canvas& canvas);

}  // namespace glint
