/// @file
/// Follows each MeshInstance back to its mesh.
#pragma once

#include <span>
#include <vector>

#include "read/context.h"
#include "read/metu/object_entry.h"

namespace glint::metu {

/// An instance of a mesh itself, however many instances lay between them.
struct Copy {
  std::int32_t object;
  std::size_t base;  ///< The mesh's entry.
  Transform transform;
};

/// Entry i must be the scene's object i, with its own transform at transforms[i].
/// An instance with no material gets its base's.
std::vector<Copy> resolve_instances(const ReadContext& context, const ObjectEntries& entries,
                                    std::span<const Transform> transforms);

}  // namespace glint::metu
