/// @file
/// How a surface answers to light.
#pragma once

#include <cstdint>
#include <vector>

#include "scene/vec3.h"

namespace glint {

/// Stands where an index is absent.
constexpr std::int32_t kNone = -1;

/// A ray forgets the outermost filtering solid when it is inside more than this many.
constexpr std::size_t kDeepestNesting = 8;

/// A surface's own colour, and how much light goes through it.
struct Pigment {
  Color color{};
  float filter = 0;    ///< The share that passes, and takes on the colour.
  float transmit = 0;  ///< The share that passes unchanged.

  [[nodiscard]] bool is_clear() const { return filter != 0 || transmit != 0; }

  bool operator==(const Pigment&) const = default;
};

/// color · cosine^exponent, for the cosine that the highlight's model names.
struct Highlight {
  Color color{};
  float exponent = 1;

  bool operator==(const Highlight&) const = default;
};

/// Another model for the highlight `blinn`, which then holds ks and the exponent p. R is the cosine between
/// the mirrored ray and the light, and H that between the normal and the halfway vector.
struct Brdf {
  enum Kind : std::int32_t {
    kOriginalBlinn,    ///< ks·Hᵖ/cos θ
    kOriginalPhong,    ///< ks·Rᵖ/cos θ
    kModifiedBlinn,    ///< ks·Hᵖ
    kModifiedPhong,    ///< ks·Rᵖ
    kTorranceSparrow,  ///< ks·Hᵖ·F·G/(cos θ·cos θ′), with a conductor's Fresnel term
  };

  std::int32_t kind = kOriginalBlinn;
  float scale = 1;                                   ///< On ks, such as a factor that normalises it.
  float refraction_index = 1, absorption_index = 0;  ///< For F.
  float diffuse_loss = 0;                            ///< The diffuse term is scaled by 1 - this·F.

  bool operator==(const Brdf&) const = default;
};

/// What the lights make of a surface.
struct Reflectance {
  Color ambient{};
  Color emission{};    ///< Times the pigment, whatever the lights.
  float diffuse = 1;   ///< Times the pigment, by Lambert's law.
  Highlight blinn;     ///< From the normal and the halfway vector.
  Highlight phong;     ///< From the mirror direction and the light.
  float metallic = 0;  ///< How far highlights take on the pigment.
  Brdf brdf;
  float brilliance = 1;        ///< The power of the cosine in the diffuse term.
  float grain = 0;             ///< The most that chance takes off the diffuse term.
  std::int32_t two_sided = 0;  ///< 1 if lights behind the surface light it too.

  bool operator==(const Reflectance&) const = default;
};

/// How a mirror's share depends on the angle, from `head_on` to Optics::mirror at a grazing one.
struct Fresnel {
  enum Kind : std::int32_t {
    kConstant,
    kFalloff,  ///< By (1 - cos θ)^falloff.
    kFresnel,  ///< By Fresnel's equations, for the filter's solid or else for Optics::refraction_index.
  };

  std::int32_t kind = kConstant;
  Color head_on{};
  float falloff = 1;
  float metallic = 0;      ///< How far the reflection takes on the pigment.
  float conservation = 0;  ///< The refracted ray is scaled by 1 - this times the mirror's share.

  bool operator==(const Fresnel&) const = default;
};

/// What a filter's inside does to the light that crosses it.
struct Interior {
  /// Light tends to `fade_color` by 1/(1 + (d/fade_distance)^fade_power). From a power of 1,000 on, it is
  /// absorbed by exp(-(1 - fade_color)·d/fade_distance) instead.
  float fade_distance = 0, fade_power = 0;
  Color fade_color{};
  float caustics = 0;  ///< Unless it is 0, each surface scales a shadow ray by 1 + |cos θ|^caustics.

  bool operator==(const Interior&) const = default;
};

/// The mirror ray and the refracted ray that a surface spawns.
struct Optics {
  enum Kind : std::int32_t {
    kOpaque,      ///< The mirror ray, scaled by `mirror`.
    kConductor,   ///< The same, also scaled by a metal's Fresnel term.
    kDielectric,  ///< Both rays, by Fresnel's equations, with air outside. The inside absorbs and is unlit.
    kFilter,  ///< Both rays, as `mirror` and the pigment say. Each ray remembers the solids that it is in.
  };

  std::int32_t kind = kOpaque;
  Color mirror{};
  float refraction_index = 1;  ///< A conductor's or a dielectric's. A filter's belongs to its solid.
  float absorption_index = 0;  ///< A conductor's k.
  Color absorption{};          ///< Per unit of distance inside a dielectric.
  float refraction = 1;        ///< A further factor on a filter's refracted ray.
  float roughness = 0;  ///< The side of the square across both rays' unit directions that they stray within.
  std::int32_t uses_schlick = 0;  ///< 1 if Schlick's approximation stands in for a dielectric's Fresnel term.
  Fresnel fresnel_term;
  Interior interior;
  /// What passes the part of a filter that its pigment leaves opaque. For Conventions::transmit_is_dissolve.
  Color transmittance{};

  bool operator==(const Optics&) const = default;
};

struct Material {
  Pigment pigment;
  std::int32_t texture = kNone;  ///< In Scene::textures. If set, it gives the pigment.
  Reflectance reflectance;
  Optics optics;
  std::int32_t highlight_texture = kNone;  ///< If set, it gives the colour of Blinn's highlight.
  std::int32_t bump = kNone;               ///< In Scene::bumps. Only an object with a mapping is bumped.
  std::int32_t light = kNone;              ///< In Scene::lights: the one that samples this material's glow.
  std::int32_t stacks =
      kNone;  ///< In Scene::layer_stacks. If set, only the optics of the material's inside count.
  Color quick_color = all_axes(-1.0F);  ///< Unless it is negative, -q shows it in place of the pigment.

  bool operator==(const Material&) const = default;
};

/// Materials that lie on each other. Each is lit on its own, and shows as far as those above it are clear.
struct LayerStack {
  std::vector<std::int32_t> layers;  ///< In Scene::materials, the top one first.
  float weight = 1;
  std::vector<std::int32_t> shares;  ///< In Scene::textures. Their greys are further factors on the weight.
  bool is_clear = false;             ///< Light may pass all of its layers.

  bool operator==(const LayerStack&) const = default;
};

/// A surface that is the sum of its stacks.
using LayerStacks = std::vector<LayerStack>;

}  // namespace glint
