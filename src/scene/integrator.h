/// @file
/// How a camera gathers light.
#pragma once

#include <optional>

namespace glint {

/// For paths in a scene that was written for direct light and ambient terms. See read/path_conversion.h.
struct PathConversion {
  /// Scales all light that a smooth lobe sends toward the camera. If it is not set, the renderer finds the
  /// one that keeps the picture about as bright as it is without paths.
  std::optional<float> gain;
  /// The most that one hit may add to a sample once its path has been diffused, against fireflies.
  std::optional<float> indirect_clamp;

  bool operator==(const PathConversion&) const = default;
};

struct PathRules {
  bool importance = false;            ///< The hemisphere's ray follows the reflectance. Otherwise it is even.
  bool next_event = false;            ///< Each hit also samples the lights.
  bool uses_mis = false;              ///< The two ways to find a light share it, by the balance heuristic.
  bool roulette = false;              ///< Paths go on past the depth limit, and end at random.
  std::optional<int> roulette_depth;  ///< Where the roulette starts, if not at the depth limit.
  int splitting = 1;                  ///< The paths that a sample is the mean of. They share its camera ray.
  std::optional<PathConversion> conversion;  ///< If set, the depth limit holds even with the roulette.

  bool operator==(const PathRules&) const = default;
};

/// Light that bounces between diffuse surfaces, from an irradiance cache (Ward, Rubinstein and Clear, 1988).
struct Radiosity {
  int bounces = 2;
  int rays = 35;                                    ///< That the scene asks for, for each record.
  float error_bound = 1.8F;                         ///< Ward's a.
  float least_radius = 0.015F, most_radius = 0.2F;  ///< Of a record, as shares of its distance from the eye.
  float brightness = 1;                             ///< A factor at each bounce.
  float greyness = 0;                               ///< The share of its hue that light loses at each bounce.
  std::optional<float> sample_clamp;                ///< On the grey of each ray's light.
  float min_weight = 0.01F;
  bool sees_media = false;
  bool follows_bumps = false;

  bool operator==(const Radiosity&) const = default;
};

/// A pixel takes no more samples once a chi-square test finds their variance low (Lee, Redner and Uselton,
/// 1985). That is biased: a pixel whose first rays all miss a thin object never sees it.
struct EarlyStop {
  int fewest = 1;
  double variance =
      1e-4;  ///< Of a pixel's mean, with white as 1. The test is stricter while samples are few.
  double confidence = 0.9;

  bool operator==(const EarlyStop&) const = default;
};

/// The first test comes after so many rays, which go through the middle and the corners of a hexagon on the
/// lens.
constexpr int kFirstRound = 7;

struct Integrator {
  std::optional<PathRules> paths;       ///< Otherwise rays go on only from mirrors and glass.
  std::optional<int> max_depth;         ///< It overrides the scene's.
  std::optional<float> sample_clamp;    ///< On each channel of each sample.
  std::optional<Radiosity> radiosity;   ///< Only without paths.
  std::optional<EarlyStop> early_stop;  ///< Only with a lens, and without paths.
  bool smooths_edges = false;           ///< It renders as --antialias does.

  [[nodiscard]] int paths_per_sample() const { return paths ? paths->splitting : 1; }

  bool operator==(const Integrator&) const = default;
};

}  // namespace glint
