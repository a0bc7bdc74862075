/// @file
/// The points where a function is zero.
#pragma once

#include <string_view>

#include "scene/placement.h"
#include "scene/solids/parts.h"
#include "scene/solids/program.h"

namespace glint {

/// Its inside is where the function is negative, within its container.
struct Isosurface {
  static constexpr std::string_view kName = "isosurfaces";
  static constexpr bool kBounded = true;

  Placement placement;
  SharedParts<Program> function;
  std::vector<std::int32_t> textures;  ///< In Scene::textures, for the function's slots.
  Bounds container;
  bool is_round;       ///< The container is the sphere that fits that box.
  bool open;           ///< The container does not show where it cuts the solid.
  float accuracy;      ///< The shortest stretch of a ray that is searched.
  float max_gradient;  ///< A stretch is passed over if the function would have to be steeper to reach zero
                       ///< there.
  int most_hits;       ///< Where cuts take this many away, a ray looks no further.

  [[nodiscard]] Bounds bounds() const { return container; }
  bool operator==(const Isosurface&) const = default;
};

}  // namespace glint
