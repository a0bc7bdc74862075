#include "read/mesh/ply/vertex_fields.h"

#include <algorithm>
#include <utility>

#include "base/text.h"

namespace glint::ply {
namespace {

bool is_wanted(std::size_t field, const MeshExtras& extras) {
  if (field >= kFirstColorField) return extras.colors != nullptr;
  return field >= kFirstUvField ? extras.uvs != nullptr : field < kFirstNormalField || extras.normals;
}

}  // namespace

double white_of(Type type) {
  if (type == Type::kFloat32 || type == Type::kFloat64) return 1;
  return type == Type::kUint16 ? 65'535 : 255;
}

std::vector<std::size_t> assign_fields(const ElementList& vertices, const MeshExtras& extras) {
  const std::vector<Property>& properties = vertices.properties;
  std::vector<std::size_t> fields(properties.size(), kSkipped);
  for (std::size_t field = 0; field < kFieldNames.size(); ++field) {
    if (!is_wanted(field, extras)) continue;
    const auto found = std::find_if(properties.begin(), properties.end(), [&](const Property& property) {
      return !property.length_type && is_listed(lower_case(property.name), kFieldNames[field]);
    });
    if (found != properties.end()) {
      fields[found - properties.begin()] = field;
    } else if (field < kFirstNormalField) {
      fail(vertices.location, "{} has no property '{}'", quote(vertices.name), kFieldNames[field]);
    }
  }
  return fields;
}

bool has_fields(std::span<const std::size_t> fields, std::size_t first, std::size_t end) {
  return std::cmp_equal(
      std::ranges::count_if(fields, [&](std::size_t field) { return field >= first && field < end; }),
      end - first);
}

}  // namespace glint::ply
