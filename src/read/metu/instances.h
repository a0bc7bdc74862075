/// @file
/// Follows each MeshInstance back to its mesh.
#pragma once

#include <map>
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
  std::size_t textured_as;  ///< Its own entry, or if that lists no textures, the nearest base's that does.
};

/// The own transform of each entry that is or may be a mesh or an instance, by its index.
using OwnTransforms = std::map<std::size_t, Transform>;

/// Entry i must be the scene's object i.
/// An instance with no material gets its base's.
std::vector<Copy> resolve_instances(const ReadContext& context, const ObjectEntries& entries,
                                    const OwnTransforms& transforms);

}  // namespace glint::metu
