/// @file
/// The lobes that a material's BSDF is the sum of. Each has a kernel in kernels/packet/lobes.
///
/// Every member is four bytes wide, so that a packet can gather it.
#pragma once

#include <cstdint>
#include <tuple>

#include "scene/index.h"
#include "scene/vec3.h"

namespace glint {

/// A factor from 0 to 1 that grows toward grazing angles. θ is the angle of incidence.
struct Fresnel {
  enum Kind : std::int32_t {
    kConstant,    ///< 1.
    kPower,       ///< (1 - cos θ)^exponent.
    kDielectric,  ///< Fresnel's equations for glass.
    kSchlick,     ///< Schlick's approximation of them.
    kConductor,   ///< Fresnel's equations for a metal.
  };

  std::int32_t kind = kConstant;
  float eta =
      1;        ///< The refraction index. On a surface that refracts, the transmission lobe's counts instead.
  float k = 0;  ///< A conductor's absorption index.
  float exponent = 1;

  bool operator==(const Fresnel&) const = default;
};

/// Lambert's law, in the pigment's colour.
struct DiffuseLobe {
  float weight = 1;
  float brilliance = 1;  ///< The power of the cosine.
  float grain = 0;       ///< The most that noise takes off it.
  Fresnel loss;          ///< Unless it is constant, the lobe is scaled by 1 - this, at the halfway vector.

  [[nodiscard]] bool is_used() const { return weight != 0; }
  bool operator==(const DiffuseLobe&) const = default;
};

/// weight · color · cosine^exponent, for the cosine that the model names.
template <typename Model>
struct Highlight {
  Color color{};
  float exponent = 1;
  float weight = 1;
  std::int32_t texture = kNone;  ///< If set, it gives the colour.
  float metallic = 0;            ///< How far it takes on the pigment.
  /// 1 if that is the BRDF, as in the modified models. In the original ones it is the BRDF times cos θ.
  std::int32_t is_modified = 0;

  [[nodiscard]] bool is_used() const { return !is_zero(color) || texture != kNone; }
  bool operator==(const Highlight&) const = default;
};

using BlinnLobe = Highlight<struct BlinnModel>;  ///< Between the normal and the halfway vector.
using PhongLobe = Highlight<struct PhongModel>;  ///< Between the mirror direction and the light.

/// Torrance and Sparrow's microfacets, with Blinn's distribution.
struct MicrofacetLobe {
  Color color{};
  float exponent = 1;
  float weight = 1;
  std::int32_t texture = kNone;
  Fresnel fresnel;

  [[nodiscard]] bool is_used() const { return !is_zero(color) || texture != kNone; }
  bool operator==(const MicrofacetLobe&) const = default;
};

/// A mirror. Its colour goes from `head_on` to `color` as its Fresnel term goes from 0 to 1.
struct ReflectionLobe {
  Color color{}, head_on{};
  Fresnel fresnel;
  float metallic = 0;      ///< How far it takes on the pigment.
  float conservation = 0;  ///< The transmitted light is scaled by 1 - this times the reflected share.
  float roughness = 0;     ///< The side of a square across the unit direction, within which rays stray.
  float power = 1;  ///< The light that its ray finds is raised to this, where white is 1. Paths take it as 1.

  [[nodiscard]] bool is_used() const { return !is_zero(color) || !is_zero(head_on); }
  bool operator==(const ReflectionLobe&) const = default;
};

/// Refraction, of what the pigment lets through, and of `color` where the pigment does not transmit.
struct TransmissionLobe {
  Color color{};
  float weight = 0;  ///< On the refracted ray, and not on shadow rays.
  /// 1 if rays remember the solids that they are in, and Scene::solid_indices has the refraction indices.
  /// Otherwise the glass is closed: there is air before its faces, and behind them it is unlit and has `eta`.
  std::int32_t nests = 0;
  float eta = 1;
  std::int32_t passes_shadow_rays = 0;  ///< 1 if they go straight through it, tinted.
  float caustics = 0;                   ///< Unless it is 0, they are also scaled by 1 + |cos θ|^caustics.
  float roughness = 0;

  /// A pane or a solid that tints whatever goes through it.
  static TransmissionLobe filter(Color color = {}, float weight = 1) {
    return {.color = color, .weight = weight, .nests = 1, .passes_shadow_rays = 1};
  }

  [[nodiscard]] bool is_used() const { return weight != 0 || nests != 0; }
  bool operator==(const TransmissionLobe&) const = default;
};

struct Bsdf {
  DiffuseLobe diffuse;
  BlinnLobe blinn;
  PhongLobe phong;
  MicrofacetLobe microfacet;
  ReflectionLobe reflection;
  TransmissionLobe transmission;

  /// Makes the two delta lobes those of closed glass, which shares all light between them.
  void make_glass(float eta, Fresnel::Kind fresnel = Fresnel::kDielectric) {
    reflection = {.color = all_axes(1.0F), .fresnel = {fresnel}, .conservation = 1};
    transmission = {.color = all_axes(1.0F), .weight = 1, .eta = eta};
  }

  bool operator==(const Bsdf&) const = default;
};

/// The lobes that lights are sampled for. The other two are delta lobes, each with a single direction.
constexpr std::tuple kSmoothLobes{&Bsdf::diffuse, &Bsdf::blinn, &Bsdf::phong, &Bsdf::microfacet};
constexpr std::size_t kSmoothLobeCount = std::tuple_size_v<decltype(kSmoothLobes)>;

/// Calls `visit(lobe)` for each smooth lobe, in order.
template <typename AnyBsdf, typename Visit>
constexpr void for_each_smooth_lobe(AnyBsdf& bsdf, const Visit& visit) {
  std::apply([&](auto... member) { (visit(bsdf.*member), ...); }, kSmoothLobes);
}

static_assert(sizeof(Bsdf) ==
                  sizeof(ReflectionLobe) + sizeof(TransmissionLobe) +
                      std::apply([](auto... member) { return (sizeof(Bsdf{}.*member) + ...); }, kSmoothLobes),
              "kSmoothLobes lacks a lobe");

}  // namespace glint
