#include "read/mesh/ply/packed.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "scene/limits.h"

namespace glint::ply {
namespace {

bool is_float(const Property& property, std::string_view name) {
  return property.name == name && property.type == Type::kFloat32 && !property.length_type;
}

/// Without their signs, the bits of floats are in the order of their magnitudes, with NaNs last.
float largest_magnitude(std::string_view floats) {
  std::int32_t largest = 0;
  for (std::size_t at = 0; at < floats.size(); at += sizeof(float)) {
    std::int32_t bits = 0;
    std::memcpy(&bits, &floats[at], sizeof bits);
    largest = std::max(largest, bits & 0x7FFF'FFFF);
  }
  return std::bit_cast<float>(largest);
}

}  // namespace

std::optional<float> take_packed_vertices(const ElementList& vertices, std::string_view& body,
                                          std::span<Vec3f> positions) {
  const std::vector<Property>& p = vertices.properties;
  const bool is_packed = p.size() == 3 && is_float(p[0], "x") && is_float(p[1], "y") && is_float(p[2], "z");
  if (!is_packed || positions.empty() || body.size() < positions.size_bytes()) return std::nullopt;
  const float farthest = largest_magnitude(body.substr(0, positions.size_bytes()));
  if (!(farthest <= limits::kNumber)) return std::nullopt;
  std::memcpy(positions.data(), body.data(), positions.size_bytes());
  body.remove_prefix(positions.size_bytes());
  return farthest;
}

std::size_t take_packed_triangles(const ElementList& faces, std::string_view& body,
                                  std::uint32_t first_vertex, std::uint32_t vertex_count,
                                  BulkArray<Triangle>& triangles) {
  constexpr std::size_t kFaceSize = 1 + sizeof(Triangle);
  const Property& list = faces.properties.front();
  const bool has_whole_indices = list.type == Type::kInt32 || list.type == Type::kUint32;
  if (faces.properties.size() != 1 || !has_whole_indices || list.length_type != Type::kUint8) return 0;

  const std::size_t start = triangles.size();
  triangles.resize(start + std::min(faces.count, body.size() / kFaceSize));
  std::size_t taken = 0;
  for (Triangle& triangle : std::span(triangles).subspan(start)) {
    const char* const face = &body[taken * kFaceSize];
    const auto corner = [&](std::size_t i) {
      std::uint32_t index = 0;
      std::memcpy(&index, face + 1 + i * sizeof index, sizeof index);
      return index;
    };
    if (face[0] != 3 || std::max({corner(0), corner(1), corner(2)}) >= vertex_count) break;
    triangle = {first_vertex + corner(0), first_vertex + corner(1), first_vertex + corner(2)};
    ++taken;
  }
  triangles.resize(start + taken);
  body.remove_prefix(taken * kFaceSize);
  return taken;
}

}  // namespace glint::ply
