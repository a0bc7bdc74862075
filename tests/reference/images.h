/// @file
/// Filtered images, one point at a time.
#pragma once

#include "scene/scene.h"

namespace glint::reference {

/// One texel of a mipmap, before ImageSampler::scale. `x` and `y` are rounded down.
Vec3d texel_of(const Scene& scene, const ImageSampler& sampler, double x, double y, int level = 0);

/// The filtered and scaled colour at (u, v), for a pixel that spans so much of each.
Vec3d image_color(const Scene& scene, const ImageSampler& sampler, double u, double v, double width_u = 0,
                  double width_v = 0);

/// The filtered transparency there, from 0 to 1.
double image_transparency(const Scene& scene, const ImageSampler& sampler, double u, double v);

inline double wrapped(const ImageSampler& sampler, double t) {
  return sampler.repeats ? t - std::floor(t) : std::clamp(t, 0.0, 1.0);
}

}  // namespace glint::reference
