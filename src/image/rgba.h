/// @file
/// Pictures with four bytes to a pixel, as a browser's canvas takes them.
#pragma once

#include <string>

#include "image/picture.h"

namespace glint {

std::string opaque_rgba(const Picture& picture);

}  // namespace glint
