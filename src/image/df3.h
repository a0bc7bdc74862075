/// @file
/// POV-Ray's density files: three sizes and then the voxels, all with their high bytes first.
#pragma once

#include <string_view>

#include "scene/shading/patterns.h"

namespace glint {

/// The file's length tells whether a voxel has 1, 2 or 4 bytes. Throws Failure.
VoxelGrid decode_df3(std::string_view bytes);

}  // namespace glint
