/// @file
/// Shares materials between shapes, for formats that describe one for each shape.
#pragma once

#include <string_view>
#include <unordered_map>

#include "scene/scene.h"

namespace glint {

/// The fewer materials that a packet meets, the fewer times it runs the shading kernels.
template <typename Entry>
class MaterialTable {
 public:
  explicit MaterialTable(std::vector<Entry>& entries) : entries_(entries) {}

  /// The index of an equal entry, which is added if there is none.
  std::int32_t intern(const Entry& entry) {
    // Every member is four bytes wide, so there is no padding to spoil the hash.
    static_assert(alignof(Entry) == 4);
    const std::size_t hash =
        std::hash<std::string_view>{}({reinterpret_cast<const char*>(&entry), sizeof entry});
    for (auto [known, end] = by_hash_.equal_range(hash); known != end; ++known) {
      if (entries_[known->second] == entry) return known->second;
    }
    entries_.push_back(entry);
    return by_hash_.emplace(hash, static_cast<std::int32_t>(entries_.size() - 1))->second;
  }

 private:
  std::vector<Entry>& entries_;
  std::unordered_multimap<std::size_t, std::int32_t> by_hash_;
};

}  // namespace glint
