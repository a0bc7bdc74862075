/// @file
/// STL meshes, as text or binary.
#pragma once

#include "read/mesh/contents.h"

namespace glint::stl {

/// See parse_mesh().
MeshResult parse(std::string_view bytes, std::uint32_t file, const ReadContext& context,
                 const MeshExtras& extras);

}  // namespace glint::stl
