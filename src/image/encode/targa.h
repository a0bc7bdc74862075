/// @file
/// Writing Targa pictures, plain or with runs.
#pragma once

#include "image/encode/encoder.h"

namespace glint {

std::unique_ptr<Encoder> targa_encoder(const Canvas& canvas);

}  // namespace glint
