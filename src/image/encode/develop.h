/// @file
/// From a picture of floats to the whole samples of a file's rows.
#pragma once

#include <optional>

#include "image/encode/format.h"
#include "image/picture.h"

namespace glint {

/// What a picture's floats stand for.
struct FloatScale {
  float white = 1;
  /// If set, they are light, and the scene's colours were raised to this for them. Otherwise they are the
  /// levels that a screen is given.
  std::optional<float> gamma;
};

/// Colours are no longer multiplied by alpha, if the format has it.
BulkArray<std::uint8_t> develop(const FloatPicture& picture, FloatScale scale, const PictureFormat& format);

}  // namespace glint
