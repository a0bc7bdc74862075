/// @file
/// Indices into the arrays of a scene.
#pragma once

#include <cstdint>

namespace glint {

/// Stands where an index is absent.
constexpr std::int32_t kNone = -1;

}  // namespace glint
