/// @file
/// What lies between the surfaces, and beyond them.
#pragma once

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

  bool operator==(const Medium&) const = default;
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
