/// @file
/// Notes about a picture that is most likely not what the user wanted.
#pragma once

#include <string>

#include "render/film.h"

namespace glint {

/// Whole lines, or nothing. `part` is any part of the view, and spares the search unless it is dark.
std::string advice_on(const Renderer& renderer, const View& view, const Film& part);

}  // namespace glint
