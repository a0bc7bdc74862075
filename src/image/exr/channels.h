/// @file
/// Finds the picture among an EXR file's channels.
#pragma once

#include "image/exr/plugin/plugin.h"

namespace glint {

/// R, G and B, or else Y. They are those of no layer, or of the layer that renderers name for the finished
/// picture, or of the first that has them. Throws Failure.
ExrChannels choose_channels(std::span<const std::string_view> names);

}  // namespace glint
