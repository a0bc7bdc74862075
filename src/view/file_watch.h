/// @file
/// Notices that files have been saved.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace glint::view {

class FileWatch {
 public:
  /// Whether any has changed since the last call. Call it before reading them, so that no change is missed.
  bool poll();

  /// Replaces the list. A path need not exist, and may be a folder.
  void watch(const std::vector<std::string>& paths);

 private:
  using Stamp = std::array<std::int64_t, 4>;

  static Stamp stamp_of(const std::string& path);

  std::map<std::string, Stamp> stamps_;
};

}  // namespace glint::view
