/// @file
/// Blobs, from their components.
#pragma once

#include <optional>
#include <span>

#include "scene/solids/blob.h"
#include "scene/transform.h"

namespace glint {

/// A unit sphere, drawn out along z into a cylinder with round ends, and then placed.
struct SoftPart {
  Transform placing;  ///< Invertible.
  double half_length, strength;
};

/// Nothing if no part adds to the field. The threshold must be above zero.
std::optional<Blob> make_blob(std::span<const SoftPart> parts, double threshold);

}  // namespace glint
