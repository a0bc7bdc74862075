/// @file
/// What a reader asks of the kernels, for a scene that computes with its own shapes and patterns.
#pragma once

#include "kernels/packet/functions/run.h"
#include "kernels/packet/search/cuts.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

inline bool evaluate_function(const Scene& scene, const Program& program,
                              std::span<const std::int32_t> textures, std::span<const Vec3f> points,
                              std::span<float> values) {
  ProgramRunner function(scene, program, textures);
  VectorColumn column;
  for (std::size_t at = 0; at < points.size(); at += kLanes) {
    const std::size_t count = std::min(kLanes, points.size() - at);
    for (std::size_t i = 0; i < kLanes; ++i) column.set(i, points[at + std::min(i, count - 1)]);
    store(column.x, 0, function(load(column, 0), first_lanes(count)));
    if (any(function.was_cut_short())) return false;
    std::copy_n(column.x.begin(), count, &values[at]);
  }
  return true;
}

inline Vec3f turbulence_at(const Turbulence& turbulence, Vec3f point) {
  return lane_of(vector_turbulence(first_lanes(1), splat(point), turbulence), 0);
}

inline bool is_in_volume(const Scene& scene, std::int32_t volume, Vec3f point) {
  return any(in_volume(scene, volume, first_lanes(1), splat(point), black()));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
