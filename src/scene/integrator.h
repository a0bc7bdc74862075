/// @file
/// How a camera gathers light.
#pragma once

#include <optional>

namespace glint {

struct PathRules {
  bool importance = false;            ///< The hemisphere's ray follows the reflectance. Otherwise it is even.
  bool next_event = false;            ///< Each hit also samples the lights.
  bool uses_mis = false;              ///< The two ways to find a light share it, by the balance heuristic.
  bool roulette = false;              ///< Paths go on past the depth limit, and end at random.
  std::optional<int> roulette_depth;  ///< Where the roulette starts, if not at the depth limit.
  int splitting = 1;                  ///< The paths that a sample is the mean of. They share its camera ray.

  bool operator==(const PathRules&) const = default;
};

struct Integrator {
  std::optional<PathRules> paths;     ///< Otherwise rays go on only from mirrors and glass.
  std::optional<int> max_depth;       ///< It overrides the scene's.
  std::optional<float> sample_clamp;  ///< On each channel of each sample.
  bool smooths_edges = false;         ///< It renders as --antialias does.

  [[nodiscard]] int paths_per_sample() const { return paths ? paths->splitting : 1; }

  bool operator==(const Integrator&) const = default;
};

}  // namespace glint
