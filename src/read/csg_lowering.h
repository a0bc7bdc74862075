/// @file
/// Builds the volumes and the cuts of constructive solid geometry.
#pragma once

#include <span>

#include "scene/scene.h"

namespace glint {

std::int32_t add_cut(Scene& scene, const Cut& cut);

/// All of space, or none of it.
std::int32_t add_constant_volume(Scene& scene, bool is_full);
std::int32_t add_box_volume(Scene& scene, const Bounds& bounds);

/// The inside of the shape that `object` has, which must be the last to have been added, if it has any.
std::int32_t add_shape_volume(Scene& scene, std::int32_t object);

/// One of the solids that are joined.
struct Operand {
  std::int32_t volume;
  std::int32_t cut =
      kNone;  ///< If set, it is filled in with what the other operands do to this one's surface.
};

/// Joins one operand or more as Volume::kBoth or kEither, in a tree of neighbours, so that a point is tested
/// against few of them. Their cuts lead on to `next`.
std::int32_t join_volumes(Scene& scene, Volume::Kind kind, std::span<Operand> operands, std::int32_t next);

}  // namespace glint
