/// @file
/// The user's choices about a render.
#pragma once

#include <optional>

#include "kernels/isa.h"

namespace glint {

struct RenderOptions {
  std::optional<int> max_depth;  ///< Overrides the scene's.
  float min_weight = 0.002F;     ///< Half a level of 255.
  bool cull = false;
  bool quick = false;
  bool keep_hue = false;
  Isa isa = best_isa();
};

}  // namespace glint
