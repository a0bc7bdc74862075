/// @file
/// PLY meshes, as text or in either byte order.
#pragma once

#include "read/mesh/contents.h"

namespace glint::ply {

/// See parse_mesh().
MeshResult parse(std::string_view bytes, std::uint32_t file, const ReadContext& context,
                 const MeshExtras& extras);

}  // namespace glint::ply
