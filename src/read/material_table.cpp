#include "read/material_table.h"

#include <string_view>

namespace glint {
namespace {

/// `key` is a part of the record that has no padding to spoil the hash.
template <typename Record, typename Key>
std::int32_t intern_by(const Key& key, const Record& record, std::vector<Record>& records,
                       std::unordered_multimap<std::size_t, std::int32_t>& by_hash) {
  static_assert(alignof(Key) == 4);
  const std::size_t hash = std::hash<std::string_view>{}({reinterpret_cast<const char*>(&key), sizeof key});
  for (auto [entry, end] = by_hash.equal_range(hash); entry != end; ++entry) {
    if (records[entry->second] == record) return entry->second;
  }
  records.push_back(record);
  return by_hash.emplace(hash, static_cast<std::int32_t>(records.size() - 1))->second;
}

}  // namespace

std::int32_t MaterialTable::intern(const Material& material) {
  return intern_by(material, material, scene_.materials, materials_);
}

std::int32_t MaterialTable::intern(const Medium& medium) {
  const auto& [red, green, blue] = medium.extinction;
  return intern_by(std::array{red, green, blue, medium.density, medium.fade_power.value_or(0)}, medium,
                   scene_.media, media_);
}

}  // namespace glint
