#include "scene/pose.h"

#include "base/failure.h"
#include "scene/transform.h"

namespace glint {
namespace {

/// At which the picture's size gives its angle.
double angle_distance(const Camera& camera) {
  return is_orthographic(camera.projection) ? camera.target_distance.value_or(camera.distance)
                                            : camera.distance;
}

void aim(Camera& camera, Vec3d forward, Vec3d sky) {
  const double handedness = is_right_handed(camera) ? 1 : -1;
  // Straight up or down, the old sideways direction stands in.
  const Vec3d old_side = cross(cross(forward, camera.right * handedness), forward);
  const Vec3d side =
      unit(!are_parallel(forward, sky) ? cross(forward, sky)
                                       : (length(old_side) > 1e-6 ? old_side : perpendicular(forward)));
  camera.forward = forward;
  camera.right = side * handedness;
  camera.up = cross(side, forward);
  camera.sky = sky;
}

}  // namespace

Vec3d upward(const Camera& camera) {
  const auto lean = [&](Vec3d sky) {
    return std::abs(dot(sky, unit(camera.right))) < 1e-4 ? dot(sky, unit(camera.up)) : -1;
  };
  if (camera.sky && lean(*camera.sky) > -1e-4) return *camera.sky;
  Vec3d best = unit(camera.up);
  double best_lean = 0;
  for (const Vec3d axis : Transform{}.axes) {
    for (const Vec3d sky : {axis, -axis}) {
      if (lean(sky) <= best_lean) continue;
      best = sky;
      best_lean = lean(sky);
    }
  }
  return best;
}

Camera with_unit_axes(Camera camera) {
  camera.distance *= length(camera.forward);
  for (double* size : {&camera.plane_width, &camera.shift_x}) *size *= length(camera.right);
  for (double* size : {&camera.plane_height, &camera.shift_y}) *size *= length(camera.up);
  for (Vec3d* axis : {&camera.forward, &camera.right, &camera.up}) *axis = unit(*axis);
  return camera;
}

double field_of_view(const Camera& camera) {
  const Camera even = with_unit_axes(camera);
  return 2 * std::atan(std::abs(even.plane_height) / 2 / angle_distance(even)) / radians(1);
}

Camera posed(Camera camera, const Pose& pose, Vec3d origin) {
  if (!pose.from && !pose.at && !pose.fov && (!pose.up || pose.up == camera.sky)) return camera;
  camera = with_unit_axes(camera);
  std::optional<Vec3d> target;
  if (camera.target_distance) target = camera.position + camera.forward * *camera.target_distance;
  if (pose.at) target = *pose.at - origin;
  if (pose.from) camera.position = *pose.from - origin;
  if (target && !has_direction(*target - camera.position))
    throw Failure("the camera would look at its own place: move --from or --at");
  if (target) camera.target_distance = length(*target - camera.position);
  aim(camera, target ? unit(*target - camera.position) : camera.forward, pose.up.value_or(upward(camera)));
  if (!pose.fov) return camera;
  const double zoom =
      2 * angle_distance(camera) * std::tan(radians(*pose.fov) / 2) / std::abs(camera.plane_height);
  for (double* size : {&camera.plane_width, &camera.plane_height, &camera.shift_x, &camera.shift_y})
    *size *= zoom;
  return camera;
}

}  // namespace glint
