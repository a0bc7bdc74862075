#include "read/material_table.h"

#include <string_view>

namespace glint {

std::int32_t MaterialTable::intern(const Material& material) {
  // Every member is four bytes wide, so there is no padding to spoil the hash.
  static_assert(alignof(Material) == 4);
  const std::size_t hash =
      std::hash<std::string_view>{}({reinterpret_cast<const char*>(&material), sizeof material});
  for (auto [entry, end] = by_hash_.equal_range(hash); entry != end; ++entry) {
    if (scene_.materials[entry->second] == material) return entry->second;
  }
  scene_.materials.push_back(material);
  return by_hash_.emplace(hash, static_cast<std::int32_t>(scene_.materials.size() - 1))->second;
}

}  // namespace glint
