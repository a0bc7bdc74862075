/// @file
/// Glint against the baselines.
#pragma once

#include <string>

namespace glint::bench {

/// Adds benchmarks named race/NAME/…, which time what `-t` does: building, and tracing every camera.
void add_race(const std::string& name, const std::string& scene_path);

/// The same for each kind of scene that tools/make_hard_scene.py writes.
void add_hard_races();

}  // namespace glint::bench
