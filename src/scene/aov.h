/// @file
/// Arbitrary output variables: what a picture can show of the first hits, in place of their light.
/// docs/usage.md states each encoding.
#pragma once

#include <array>
#include <string_view>

namespace glint {

enum class Aov { kNormals, kDepth, kObject, kMaterial, kUv, kShadow };

constexpr std::array<std::string_view, 6> kAovNames{"normals", "depth", "object", "material", "uv", "shadow"};

}  // namespace glint
