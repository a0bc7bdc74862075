/// @file
/// Where a command's time went, summed over its scenes.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>

#include "kernels/batch.h"
#include "kernels/isa.h"
#include "scene/scene.h"

namespace glint {

struct Stats {
  double parse_seconds = 0, build_seconds = 0, trace_seconds = 0, write_seconds = 0;
  RayCounts rays;
  std::size_t pictures = 0;
  std::map<std::string_view, std::size_t> shapes;  ///< By kind. An instanced mesh's triangles count once.
  int threads = 1;
  Isa isa = Isa::kBaseline;

  void count_shapes(const Scene& scene);
};

/// For -t.
std::string tracetime_line(double seconds);

/// For --stats.
std::string stats_json(const Stats& stats);

/// For -v.
std::string stats_summary(const Stats& stats);

}  // namespace glint
