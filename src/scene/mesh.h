/// @file
/// Triangles, and their instances.
#pragma once

#include <array>
#include <cstdint>

#include "scene/transform.h"

namespace glint {

/// Indices into Scene::positions, counter-clockwise as seen from outside.
using Triangle = std::array<std::uint32_t, 3>;

/// A run of Scene::triangles.
struct Mesh {
  std::int32_t object = 0;
  std::uint32_t first = 0;
  std::uint32_t count = 0;
  bool instanced = false;  ///< Drawn only where an Instance places it.

  bool operator==(const Mesh&) const = default;
};

struct Instance {
  std::int32_t object;
  std::uint32_t mesh;
  Frame frame;

  bool operator==(const Instance&) const = default;
};

}  // namespace glint
