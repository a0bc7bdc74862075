/// @file
/// The scenes that the benchmarks work on.
#pragma once

#include <benchmark/benchmark.h>

#include <string>

#include "scene/scene.h"

namespace glint::bench {

/// A file in the build folder.
std::string scratch_path(const std::string& name);

/// The path of a scene that a script in tools/ wrote with these arguments. Throws if it fails.
std::string generated_scene(const std::string& name, const std::string& arguments,
                            const std::string& script = "make_mesh_scene.py");

/// The same for one of the kinds in make_hard_scene.py.
std::string hard_scene(const std::string& kind);

/// Throws if the scene has errors.
Scene load(const std::string& path);

/// Times the whole of `raytracer` on a scene, and reports its peak memory.
void measure_process(benchmark::State& state, const std::string& scene_path);

inline void in_milliseconds(benchmark::internal::Benchmark* benchmark) {
  benchmark->UseRealTime()->Unit(benchmark::kMillisecond);
}

/// Reports `each` things of some kind for every iteration, as a rate.
inline void report_rate(benchmark::State& state, const char* name, double each) {
  state.counters[name] = benchmark::Counter(each, benchmark::Counter::kIsIterationInvariantRate);
}

/// A time means nothing if the work was not done.
inline void require(benchmark::State& state, bool holds, const char* otherwise) {
  if (!holds) state.SkipWithError(otherwise);
}

}  // namespace glint::bench
