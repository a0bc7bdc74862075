/// @file
/// `image_map` and `bump_map`.
#pragma once

#include "read/image_loader.h"
#include "read/pov/parser.h"

namespace glint::pov {

/// After the keyword. Sets `unsupported` for a feature that Glint lacks.
void parse_image(Parser& parser, Use use, PatternSpec& spec, Shared<Unsupported>& unsupported);

struct LoadedImage {
  ProjectedImage map;
  bool is_clear;
};

/// Finds the file, and starts to decode it. Throws InputError.
LoadedImage load_image(const ImageSpec& image, const ReadContext& context, ImageLoader& loader);

}  // namespace glint::pov
