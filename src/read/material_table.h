/// @file
/// Shares materials and media between shapes, for formats that describe one for each shape.
#pragma once

#include <unordered_map>

#include "scene/scene.h"

namespace glint {

/// A packet that meets one material broadcasts it, and one that meets several has to gather them.
class MaterialTable {
 public:
  explicit MaterialTable(Scene& scene) : scene_(scene) {}

  /// The index of an equal material in the scene, which is added if there is none.
  std::int32_t intern(const Material& material);
  std::int32_t intern(const Medium& medium);

 private:
  Scene& scene_;
  std::unordered_multimap<std::size_t, std::int32_t> materials_, media_;  ///< By their hashes.
};

}  // namespace glint
