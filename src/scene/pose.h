/// @file
/// Moves a camera, and keeps all else about it.
#pragma once

#include "scene/camera.h"

namespace glint {

/// In the author's coordinates. What is not set stays as it is.
struct Pose {
  std::optional<Vec3d> from, at;
  std::optional<double> fov;  ///< In degrees, from the top of the picture to its bottom.
  std::optional<Vec3d> up;
};

/// The direction that stays upright as the camera moves: its sky, or else an axis that it is level with.
Vec3d upward(const Camera& camera);

/// An orthographic camera's is the angle that its picture takes up at its target.
double field_of_view(const Camera& camera);

/// `origin` is Scene::origin. Throws Failure if the camera would look at its own place.
Camera posed(Camera camera, const Pose& pose, Vec3d origin);

/// Whether right, up and backward are like x, y and z in right-handed coordinates.
inline bool is_right_handed(const Camera& camera) {
  return dot(cross(camera.forward, camera.up), camera.right) > 0;
}

/// The same view, with unit axes.
Camera with_unit_axes(Camera camera);

}  // namespace glint
