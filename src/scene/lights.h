/// @file
/// The kinds of light. Each has a kernel in kernels/packet/lights.
#pragma once

#include <variant>

#include "scene/location.h"
#include "scene/vec3.h"

namespace glint {

struct PointLight {
  Vec3f position;
  Color intensity;
  bool fades;  ///< With the square of the distance.

  bool operator==(const PointLight&) const = default;
};

/// A point light that shines only within a cone.
struct SpotLight {
  Vec3f position;
  Vec3f direction;  ///< Unit.
  Color intensity;
  float inner_cosine, outer_cosine;  ///< Of the angles off the axis at which it starts to fade, and is gone.

  bool operator==(const SpotLight&) const = default;
};

struct DirectionalLight {
  Vec3f to_light;  ///< Unit.
  Color irradiance;

  bool operator==(const DirectionalLight&) const = default;
};

/// An unseen parallelogram that shines from both sides.
struct AreaLight {
  static constexpr bool kIsExtended = true;

  Vec3f corner, side1, side2;
  Vec3f normal;     ///< Unit.
  Color intensity;  ///< Of the whole, along the normal.

  bool operator==(const AreaLight&) const = default;
};

/// A light that has a size, so that each shadow ray aims at a random part of it.
template <typename Kind>
concept ExtendedLight = Kind::kIsExtended;

struct Light {
  using Kind = std::variant<PointLight, SpotLight, DirectionalLight, AreaLight>;

  Kind kind;
  Location location;

  bool operator==(const Light&) const = default;
};

}  // namespace glint
