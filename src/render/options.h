/// @file
/// The user's choices about a render.
#pragma once

#include <cstdint>
#include <optional>

#include "kernels/isa.h"

namespace glint {

constexpr float kDefaultEdgeThreshold = 0.05F;
/// For a pixel on an edge, in a view that has one sample.
constexpr int kDefaultEdgeSamples = 16;

struct RenderOptions {
  /// These two override the scene's.
  std::optional<int> max_depth;
  std::optional<float> min_weight;
  /// If set, only pixels that differ from a neighbour by more than this get all their samples.
  std::optional<float> edge_threshold;
  bool jitters = false;  ///< Each pixel has its own places for its samples, even in a scene with no noise.
  std::uint32_t seed = 0;
  bool cull = false;
  bool quick = false;
  bool keep_hue = false;
  bool pencils = true;  ///< Otherwise all rays go in packets, which gives the same picture.
  Isa isa = best_isa();
};

}  // namespace glint
