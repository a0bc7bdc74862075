/// @file
/// Resolves the references of METU's objects, and adds them to the scene.
#pragma once

#include <span>

#include "read/context.h"
#include "read/metu/object_entry.h"
#include "read/metu/texture_binding.h"
#include "read/metu/vertices.h"

namespace glint::metu {

/// The scene must hold all of VertexData, and no objects yet.
void add_objects(const ReadContext& context, const ObjectEntries& entries, const TransformTable& transforms,
                 VertexData& vertices, TextureBinder& binder);

}  // namespace glint::metu
