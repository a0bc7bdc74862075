/// @file
/// Finds the file of an image map, and its transfer function.
#pragma once

#include "read/image_loader.h"
#include "read/pov/pattern_spec.h"

namespace glint::pov {

struct LoadedImage {
  ImageMap map;
  bool is_clear;
};

/// Finds the file, and starts to decode it. Throws InputError.
LoadedImage load_image(const ImageSpec& image, const ReadContext& context, ImageLoader& loader);

}  // namespace glint::pov
