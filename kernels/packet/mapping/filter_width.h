/// @file
/// The texture filter's width: how much of u and v a pixel covers, which picks the mipmap.
#pragma once

#include "kernels/packet/bumps/parameters.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The ray stands for a cone of one pixel (Amanatides, "Ray Tracing with Cones", 1984), which cuts an ellipse
/// out of the surface. After a bounce the cone goes on as if from a flat mirror in plain sight.
HWY_INLINE void store_filter_widths(Workspace& work, const RayBatch& rays, std::size_t at, Mask lanes,
                                    const SurfaceParameters& parameters) {
  const View& view = *work.view;
  Ray ray = load_ray(rays, at);
  const Float travelled = length(ray.origin - splat(view.origin)) + load(work.hits.distance, at);
  const Float width = travelled * (std::max(length(view.across), length(view.down)) / length(view.center));
  Vector area = cross(parameters.dpdu, parameters.dpdv);
  const Float approach = dot(area, ray.direction);
  // Seen along the ray, the gradient of one coordinate is the other's tangent, turned, over the area.
  const auto filter_width = [&](const Vector& other_tangent) GLINT_INLINED {
    return width * length(cross(other_tangent, ray.direction)) / abs(approach);
  };
  store(work.parameters.width_u, at, lanes, filter_width(parameters.dpdv));
  store(work.parameters.width_v, at, lanes, filter_width(parameters.dpdu));
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
