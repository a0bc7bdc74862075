/// @file
/// Builds the tree that paths draw their lights from.
#pragma once

#include <optional>

#include "kernels/light_tree.h"
#include "scene/scene.h"

namespace glint {

/// Up to this many, every hit samples every light.
constexpr std::size_t kMostLightsWithoutTree = 32;

std::optional<LightTree> build_light_tree(const Scene& scene);

}  // namespace glint
