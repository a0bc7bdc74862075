/// @file
/// Which of a vertex's properties are kept, and as what.
#pragma once

#include "read/mesh/contents.h"
#include "read/mesh/ply/header.h"

namespace glint::ply {

/// The values that are kept of a vertex, each with the names that it goes by.
constexpr auto kFieldNames = std::to_array<std::string_view>(
    {"x", "y", "z", "nx", "ny", "nz", "u s texture_u texture_s", "v t texture_v texture_t",
     "red r diffuse_red", "green g diffuse_green", "blue b diffuse_blue"});
constexpr std::size_t kFirstNormalField = 3;
constexpr std::size_t kFirstUvField = 6;
constexpr std::size_t kFirstColorField = 8;
constexpr std::size_t kSkipped = kFieldNames.size();

/// For each property, its field or kSkipped. Throws InputError.
std::vector<std::size_t> assign_fields(const ElementList& vertices, const MeshExtras& extras);

/// Whether all the fields from `first` up to `end` are among them.
bool has_fields(std::span<const std::size_t> fields, std::size_t first, std::size_t end);

/// What a colour's channel holds for white.
double white_of(Type type);

}  // namespace glint::ply
