/// @file
/// Textbook intersection in double precision, one ray and one shape at a time. It shares no code with the
/// kernels.
#pragma once

#include <optional>

#include "scene/scene.h"
#include "tests/reference/ray.h"

namespace glint::reference {

struct Hit {
  double distance;
  std::int32_t object;
  Vec3d normal, smooth_normal;  ///< Unit and outward.
  double u = 0, v = 0;
  std::size_t triangle = 0;
  Vec3d side1{}, side2{};  ///< The triangle's, in the scene's coordinates.
};

std::optional<Hit> nearest_hit(const Scene& scene, const Ray& ray, bool cull = false,
                               RayType ray_type = kCameraRays);

/// Those whose surface a line toward +z crosses an odd number of times, in the scene's order. They must be
/// closed.
std::vector<std::int32_t> solids_around(const Scene& scene, Vec3d point);

bool is_in_volume(const Scene& scene, std::int32_t volume, Vec3d point);

Vec3d into_frame(const Frame& frame, Vec3d vector);

}  // namespace glint::reference
