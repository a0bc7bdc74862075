/// @file
/// The kinds of light. Each has a kernel in kernels/packet/lights.
#pragma once

#include <cstdint>
#include <optional>
#include <variant>

#include "scene/index.h"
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
  bool fades = true;
  /// If set, the edge is a smooth step, and the light is also scaled by this power of the cosine. Otherwise
  /// the edge is a ramp to the fourth power.
  std::optional<float> tightness;

  bool operator==(const SpotLight&) const = default;
};

/// Parallel light that is kept to a cylinder round its source.
struct LightCylinder {
  float inner_radius, outer_radius;  ///< At which it starts to fade, and is gone.
  float tightness;

  bool operator==(const LightCylinder&) const = default;
};

struct DirectionalLight {
  Vec3f to_light;  ///< Unit.
  Color irradiance;
  std::optional<Vec3f> source;            ///< If set, the light starts in the plane through it.
  std::optional<LightCylinder> cylinder;  ///< It needs a source.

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

/// The rows of Scene::emitter_rows for one MeshLight, which have a value for each triangle.
enum EmitterRow : std::size_t {
  kAreaCdf = 0,  ///< One more value, 1, follows the last.
  kEmitterCorner = 1,
  kEmitterSide1 = 4,
  kEmitterSide2 = 7,
  kEmitterNormal = 10,
  kEmitterRows = 13
};

/// Triangles that emit on both sides.
struct MeshLight {
  static constexpr bool kIsExtended = true;
  static constexpr bool kIsVisible = true;

  Color radiance;
  float area;
  std::size_t first;  ///< In Scene::emitter_rows.
  std::int32_t count;
  Vec3f motion;

  /// A row is at least one packet long.
  [[nodiscard]] std::size_t stride() const { return std::max(count + 1, 16); }

  bool operator==(const MeshLight&) const = default;
};

/// An emitting sphere: the unit sphere of a frame.
struct SphereLight {
  static constexpr bool kIsExtended = true;
  static constexpr bool kIsVisible = true;

  Color radiance;
  std::int32_t frame;

  bool operator==(const SphereLight&) const = default;
};

/// An image all round the scene.
struct EnvironmentLight {
  static constexpr bool kIsExtended = true;
  static constexpr bool kIsVisible = true;

  std::int32_t image;  ///< In Scene::images. It has a distribution.
  bool is_probe;       ///< A disc by the angle from -z. Otherwise it runs by longitude and latitude.

  bool operator==(const EnvironmentLight&) const = default;
};

/// A light that rays can hit. Its kernel also has pdf().
template <typename Kind>
concept VisibleLight = Kind::kIsVisible;

/// A light that has a size, so that each shadow ray aims at a random part of it.
template <typename Kind>
concept ExtendedLight = Kind::kIsExtended;

/// Scales a light by 2/(1 + (d/distance)^power).
struct Fading {
  float distance, power;

  bool operator==(const Fading&) const = default;
};

/// A light's shadows come from a grid of points round it, while it lights surfaces as before. The grid is
/// halved again and again, wherever the corners of a part are not lit alike.
struct ShadowGrid {
  Vec3f side1, side2;
  int count1, count2;
  int least_halvings;
  bool jitters = false;
  bool is_round = false;
  bool faces_point = false;
  bool lights_from_all = false;        ///< Surfaces are lit from each of its points too.
  std::optional<float> parallel_from;  ///< For parallel light: how far off the grid is for its directions.

  bool operator==(const ShadowGrid&) const = default;
};

/// Unseen objects, from `first` to before `end`. A light shines only through them, and nothing before them
/// casts a shadow.
struct LightWindow {
  std::int32_t first, end;

  bool operator==(const LightWindow&) const = default;
};

/// Objects, and the lights that reach only them.
struct LightGroup {
  bool takes_global_lights;  ///< Those of no group.

  bool operator==(const LightGroup&) const = default;
};

struct Light {
  using Kind = std::variant<PointLight, SpotLight, DirectionalLight, AreaLight, MeshLight, SphereLight,
                            EnvironmentLight>;

  Kind kind;
  Location location;
  std::optional<Fading> fading;
  std::optional<ShadowGrid> grid;
  bool is_shadowless = false;  ///< It casts no shadows.
  bool is_matt = false;        ///< It makes no highlights.
  bool is_for_paths = false;   ///< A view with no paths does not sample it.
  bool lights_media = true;
  bool is_dimmed_by_air = false;
  std::int32_t group = kNone;  ///< In Scene::light_groups.
  std::optional<LightWindow> window;

  [[nodiscard]] bool is_extended() const {
    return std::visit([]<typename Each>(const Each&) { return ExtendedLight<Each>; }, kind);
  }

  bool operator==(const Light&) const = default;
};

}  // namespace glint
