/// @file
/// A mesh file in any format.
#pragma once

#include "read/mesh/contents.h"

namespace glint {

enum class MeshFormat { kPly, kObj, kStl };

/// How much of a file's start mesh_format_of() wants to see.
constexpr std::size_t kSniffedBytes = 4096;

/// By the content, and where that leaves doubt by the name. `size` is the whole file's, or 0 if it is not
/// known.
std::optional<MeshFormat> mesh_format_of(std::string_view start, std::size_t size, std::string_view name);

/// For a file that cannot be seen into, such as `the OBJ file 'cup.obj'`.
std::string mesh_file_phrase(std::string_view name);

/// Appends the file's vertices and triangles to the scene's. `file` is its index in the diagnostics. Throws
/// InputError.
MeshResult parse_mesh(MeshFormat format, std::string_view bytes, std::uint32_t file,
                      const ReadContext& context, const MeshExtras& extras);

/// The same for a file that the scene names at `where`.
MeshResult read_mesh(const std::string& path, Location where, const ReadContext& context,
                     const MeshExtras& extras);

}  // namespace glint
