/// @file
/// The header of a PLY file.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "read/mesh/contents.h"

namespace glint::ply {

enum class Encoding { kAscii, kLittleEndian, kBigEndian };

enum class Type : std::uint8_t {
  kInt8,
  kUint8,
  kInt16,
  kUint16,
  kInt32,
  kUint32,
  kFloat32,
  kInt64,
  kUint64,
  kFloat64
};

constexpr std::size_t size_of(Type type) {
  return type <= Type::kUint8 ? 1 : (type <= Type::kUint16 ? 2 : (type <= Type::kFloat32 ? 4 : 8));
}

struct Property {
  std::string_view name;
  Type type;
  std::optional<Type> length_type;  ///< Set for a list.
};

struct ElementList {
  std::string_view name;
  std::size_t count;
  std::vector<Property> properties;
  Location location;
};

struct Header {
  Encoding encoding;
  std::vector<ElementList> elements;
  std::string_view body;
  Location body_location;
  std::vector<Mention> images;  ///< From `comment TextureFile`.
};

/// Views point into `bytes`. Every count is checked against the size of the body. Throws InputError.
Header parse_header(std::string_view bytes, std::uint32_t file);

}  // namespace glint::ply
