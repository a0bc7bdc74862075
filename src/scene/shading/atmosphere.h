/// @file
/// What lies between the surfaces, and beyond them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "scene/shading/material.h"
#include "scene/shading/warps.h"

namespace glint {

/// Above `offset`, a medium thins by 1/(1 + (height/altitude)²).
struct GroundLayer {
  Vec3f up;
  float offset, altitude;

  bool operator==(const GroundLayer&) const = default;
};

/// How a medium shares out scattered light among the directions.
struct PhaseFunction {
  /// The hazy and the murky ones are Nishita's fits to Mie's theory (1987).
  enum Kind { kIsotropic, kHazy, kMurky, kRayleigh, kHenyeyGreenstein };

  Kind kind = kIsotropic;
  float eccentricity = 0;  ///< Henyey and Greenstein's g.

  bool operator==(const PhaseFunction&) const = default;
};

/// Where a ray samples a medium. A scene's look depends on it, so it is the scene's to say.
struct Quadrature {
  int intervals = 1;
  int samples = 10;  ///< In each interval.
  /// If set, the samples lie on the ends and the middles of steps. A step is halved up to this many times,
  /// where the light of two neighbours differs by more than `threshold`. Otherwise each sample lies in the
  /// middle of a stratum.
  std::optional<int> halvings = 2;
  float threshold = 0.1F;
  float jitter = 0;  ///< How far a sample may stray, as a share of its step or its stratum.

  [[nodiscard]] int steps() const { return std::max(samples / 2 + 1, 2); }
  /// As in POV-Ray 3.7, the steps end one short of the interval's end, and stand for all of it.
  [[nodiscard]] float reach() const { return halvings ? 1 - 1 / static_cast<float>(steps() + 1) : 1; }
  bool operator==(const Quadrature&) const = default;
};

/// What fills a solid, or the air. A ray's optical depth τ is the integral of the density along it.
struct Medium {
  float density = 1;
  Color extinction = all_axes(1.0F);  ///< The transmittance is exp(-extinction·τ), by Beer's law.
  /// If set, the transmittance is instead 1 - extinction·(1 - 1/(1 + τ^fade_power)).
  std::optional<float> fade_power;
  float least_transmittance = 0;
  Color tint = all_axes(1.0F);    ///< A further factor, at any depth.
  Color inscatter{};              ///< The light that it shows in place of what it hides. Only for the air.
  bool dims_shadow_rays = false;  ///< Only for a solid.
  std::optional<GroundLayer> ground;
  std::optional<Turbulence> turbulence;  ///< Opens gaps in it, as deep as `turbulence_depth`.
  float turbulence_depth = 0;

  /// These and the extinction are all that counts for a medium in a Mixture.
  std::vector<std::int32_t> densities;  ///< In Scene::textures. Their colours scale all three coefficients.
  Color emission{}, scattering{};
  PhaseFunction phase;
  Quadrature quadrature;

  bool operator==(const Medium&) const = default;
};

/// Media that fill one space, and that rays march through. They are in Scene::media.
using Mixture = std::vector<std::int32_t>;

/// A fog that shows only in a ring of directions. The angles are in radians.
struct Rainbow {
  Vec3f axis, up;  ///< Unit, and at right angles.
  float inner_angle, width;
  float fading_turn, last_turn;  ///< From `up` round the axis: where it starts to fade, and is gone.
  float distance;
  float jitter;
  std::int32_t texture;  ///< It is read at x, which runs from 0 to 1 outward.

  bool operator==(const Rainbow&) const = default;
};

/// For a picture with alpha: what a camera ray, refracted or not, sees when it misses.
struct Matte {
  Color color{};
  Color transmittance = all_axes(1.0F);  ///< Its grey is how clear the pixel is.
  bool is_behind_sky = false;            ///< Otherwise it replaces the sky too.

  bool operator==(const Matte&) const = default;
};

/// Layers before the background, which take a ray's direction as their point.
struct Sky {
  std::vector<std::int32_t> textures;  ///< The nearest first.
  Color emission;
  /// The layers' colours, filters and transmits are each multiplied together, and the product lets light
  /// through. Otherwise each layer does so in turn.
  bool multiplies_layers = false;

  bool operator==(const Sky&) const = default;
};

}  // namespace glint
