/// @file
/// Materials: a pigment, what the surface emits, its BSDF, and what lies inside it.
#pragma once

#include <cstdint>
#include <numbers>
#include <vector>

#include "scene/shading/lobes.h"
#include "scene/vec3.h"

namespace glint {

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

/// Interference in a thin film scales reflected light by 1 + amount·cos(2π·thickness·(cos θi + cos
/// θo)/wavelength).
struct ThinFilm {
  float amount = 0;
  float thickness = 0;
  float turbulence = 0;  ///< The share by which noise varies the thickness.

  bool operator==(const ThinFilm&) const = default;
};

struct Material {
  Pigment pigment;
  std::int32_t texture = kNone;  ///< In Scene::textures. If set, it gives the pigment.
  Color ambient{};
  Color emission{};  ///< Times the pigment.
  Bsdf bsdf;
  std::int32_t two_sided = 0;  ///< 1 if lights behind the surface light it too.
  float backlight = 0;         ///< Unless it is 0, those give only the diffuse lobe, times this.
  ThinFilm film;
  /// 1 if the pigment's transmit takes away the highlights and the mirror too, as in a cut-out.
  std::int32_t dissolves = 0;
  std::int32_t medium = kNone;  ///< In Scene::media: what fills the inside, if the surface transmits.
  std::int32_t bump = kNone;    ///< In Scene::bumps. Only an object with a mapping is bumped.
  std::int32_t light = kNone;   ///< In Scene::lights: the one that samples this material's emission.
  /// In Scene::layer_stacks. If set, the layers give all the lobes, and only transmission is this material's.
  std::int32_t stacks = kNone;
  Color quick_color = all_axes(-1.0F);  ///< Unless it is negative, -q shows it in place of the pigment.

  std::int32_t number = 0;  ///< If its file numbers materials, that of this one or of its original.

  /// These two are for PathConversion.
  float ambient_emission = 0;  ///< The share of the ambient term that stands for light of the surface's own.
  /// The factor that makes the smooth lobes a physical BSDF. Whitted's tracers leave out Lambert's 1/π.
  float normalization = std::numbers::inv_pi_v<float>;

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
