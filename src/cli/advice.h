/// @file
/// Notes about a picture that is most likely not what the user wanted.
#pragma once

#include <string>

#include "cli/job.h"
#include "render/renderer.h"

namespace glint {

/// Whole lines, or nothing. `part` is any part of the shot's picture, and spares the search unless it is
/// dark.
std::string advice_on(const Job& job, const Shot& shot, const Renderer& renderer, const Picture& part);

}  // namespace glint
