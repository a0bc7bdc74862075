/// @file
/// The user's choices about a render.
#pragma once

#include <optional>

#include "kernels/isa.h"

namespace glint {

struct RenderOptions {
  /// These two override the scene's.
  std::optional<int> max_depth;
  std::optional<float> min_weight;
  bool cull = false;
  bool quick = false;
  bool keep_hue = false;
  Isa isa = best_isa();
};

}  // namespace glint
