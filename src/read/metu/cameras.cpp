#include "read/metu/cameras.h"

#include "base/number.h"
#include "base/text.h"
#include "read/lowering.h"
#include "read/metu/fields.h"
#include "scene/limits.h"

namespace glint::metu {
namespace {

Vec3d read_gaze(const Element& element, Vec3d position, bool look_at) {
  const Element* const target = element.find_filled("GazePoint");
  if (target == nullptr || (!look_at && element.find_filled("Gaze") != nullptr)) {
    return direction(element.child("Gaze"));
  }
  const Vec3d gaze = target->vector() - position;
  if (!has_direction(gaze)) {
    fail(target->location, "<GazePoint> is the camera's own position, so it has no direction");
  }
  return unit(gaze);
}

void read_resolution(const Element& field, Camera& camera) {
  const std::vector<Word> words = field.words(2);
  const std::int64_t width = words[0].whole_number();
  const std::int64_t height = words[1].whole_number();
  located(words[0].location,
          [&] { check_picture_size(static_cast<double>(width), static_cast<double>(height)); });
  camera.width = static_cast<int>(width);
  camera.height = static_cast<int>(height);
  camera.states_size = true;
}

void read_field_of_view(const Element& element, Camera& camera) {
  const Element& field = element.child("FovY");
  const double degrees = above_zero(field);
  if (degrees >= 180) fail(field.location, "<FovY> must be below 180 degrees");
  const Element* const distance = element.find_filled("NearDistance");
  camera.distance = distance != nullptr ? above_zero(*distance) : 1;
  camera.plane_height = 2 * camera.distance * std::tan(radians(degrees) / 2);
  camera.plane_width = camera.plane_height * camera.width / camera.height;
  camera.reshape = Reshape::kKeepHeight;
}

void read_near_plane(const Element& element, Camera& camera) {
  const Element& field = element.child("NearPlane");
  const auto [left, right, bottom, top] = field.numbers<4>();
  if (left == right || bottom == top) {
    fail(field.location, "<NearPlane> has no area: it is left, right, bottom, top");
  }
  camera.distance = above_zero(element.child("NearDistance"));
  camera.plane_width = right - left;
  camera.plane_height = top - bottom;
  camera.shift_x = (left + right) / 2;
  camera.shift_y = (bottom + top) / 2;
}

int read_samples(const Element& field) {
  const std::int64_t samples = field.word().whole_number();
  if (samples < 0 || samples > limits::kSamples) {
    fail(field.location, "<NumSamples> must be from 1 to the limit of {}", spelled(limits::kSamples));
  }
  return std::max(1, static_cast<int>(samples));
}

}  // namespace

CameraEntry read_camera(const Element& element) {
  CameraEntry entry{
      .transforms = TransformList::of(element),
      .element = element,
      .look_at = choice(element, "type", {"simple", "perspective", "default", "lookAt"}) == "lookAt",
      .left_handed = choice(element, "handedness", {"right", "left"}) == "left"};
  Camera& camera = entry.camera;
  camera.location = camera.name_location = element.location;
  camera.position = element.child("Position").vector();
  camera.forward = read_gaze(element, camera.position, entry.look_at);
  camera.up = direction(element.child("Up"));
  if (are_parallel(camera.forward, camera.up)) {
    fail(element.child("Up").location, "<Up> lies along the gaze, so the camera has no sideways direction");
  }
  if (const Element* const target = element.find_filled("GazePoint"); target != nullptr && entry.look_at) {
    camera.target_distance = length(target->vector() - camera.position);
    camera.sky = unit(camera.up);
  }
  read_resolution(element.child("ImageResolution"), camera);
  const bool has_plane = element.find_filled("NearPlane") != nullptr;
  const bool has_angle = element.find_filled("FovY") != nullptr;
  if (has_plane == has_angle ? entry.look_at : has_angle) {
    read_field_of_view(element, camera);
  } else {
    read_near_plane(element, camera);
  }
  if (const Element* const samples = element.find_filled("NumSamples")) {
    camera.samples = read_samples(*samples);
  }
  if (const Element* const aperture = find_nonzero(element, "ApertureSize")) {
    camera.aperture = within_limits(all_axes(not_negative(*aperture)), aperture->location).x;
    const Element& focus = element.child("FocusDistance");
    camera.focus_distance = above_zero(focus);
    if (camera.aperture > limits::kCoordinate * camera.focus_distance)
      fail(focus.location, "<FocusDistance> is too small beside the aperture");
  }
  if (const Element* const name = element.find_filled("ImageName")) {
    camera.picture_name = trim(name->text);
    camera.name_location = name->first_words(1).front().location;
  }
  return entry;
}

Camera finish_camera(const CameraEntry& entry, CameraBasis basis, const TransformTable& table) {
  const Transform transform = table.compose(entry.transforms);
  Camera camera = entry.camera;
  camera.position = within_limits(transform.point(camera.position), camera.location);
  // A transform turns the gaze and the up vector, and leaves their lengths.
  for (Vec3d* axis : {&camera.forward, &camera.up}) {
    const Vec3d turned = transform.vector(*axis);
    *axis = turned * (length(*axis) / length(turned));
  }
  if (are_parallel(camera.forward, camera.up)) {
    fail(entry.transforms.location, "the transformations lay <Up> along the gaze");
  }
  if (basis == CameraBasis::kOrthonormal || entry.look_at) {
    camera.forward = unit(camera.forward);
    camera.up = cross(unit(cross(camera.forward, unit(camera.up))), camera.forward);
  }
  camera.right = cross(camera.forward, camera.up) * (entry.left_handed != transform.mirrors() ? -1 : 1);
  return camera;
}

bool basis_matters(const CameraEntry& entry, const TransformTable& table) {
  constexpr double kUnnoticedPixels = 0.05;
  const View raw = frame_view(finish_camera(entry, CameraBasis::kRaw, table), {});
  const View even = frame_view(finish_camera(entry, CameraBasis::kOrthonormal, table), {});
  const auto corner_ray = [](const View& view, double x, double y) {
    return unit(widen(view.center) + widen(view.across) * (x * view.width) +
                widen(view.down) * (y * view.height));
  };
  const double pixel = length(widen(even.across)) / length(widen(even.center));
  const auto moves = [&](double x, double y) {
    return length(corner_ray(raw, x, y) - corner_ray(even, x, y)) > kUnnoticedPixels * pixel;
  };
  return moves(-0.5, -0.5) || moves(0.5, 0.5) || moves(0.5, 0);
}

}  // namespace glint::metu
