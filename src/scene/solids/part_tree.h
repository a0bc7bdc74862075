/// @file
/// Builds the tree over the parts of a shape.
#pragma once

#include <span>

#include "scene/solids/parts.h"

namespace glint {

/// A leaf's index is that of its box. There must be one. They grow by what rounding needs.
PartTree build_part_tree(std::span<const Bounds> boxes);

/// By how much the boxes within `whole` must grow.
inline Vec3f rounding_margin(const Bounds& whole) {
  return max(abs(whole.lower), abs(whole.upper)) * 0x1p-19F;
}

}  // namespace glint
