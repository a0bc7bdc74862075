/// @file
/// A mesh file as a scene of its own.
#pragma once

#include "read/mesh/mesh_file.h"

namespace glint {

/// `bytes` are those of the scene's own file. Throws InputError.
void read_model(MeshFormat format, std::string_view bytes, const ReadContext& context);

}  // namespace glint
