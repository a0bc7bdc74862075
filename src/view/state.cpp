#include "view/state.h"

#include <fmt/ranges.h>

#include "view/comparing.h"
#include "view/frames.h"
#include "view/json.h"

namespace glint::view {
namespace {

/// It changes when the file moves, turns or zooms the camera.
std::string signature_of(const Camera& c, Vec3d origin) {
  const Vec3d from = c.position + origin;
  return fmt::format("{:.9g} {:.9g} {:.9g} {} {} {} {}", from.x, from.y, from.z, json_array(c.forward),
                     json_array(c.up), json_array(c.right),
                     fmt::join({c.distance, c.plane_width, c.plane_height, c.shift_x, c.shift_y}, " "));
}

std::string camera_json(const Snapshot& snapshot, const Options& options, const Choice& choice) {
  const LoadedScene& loaded = *snapshot.scene.content;
  auto [camera, view, has_floats] = viewpoint_of(snapshot, options, choice);
  const double pivot = loaded.pivots[choice.camera];
  camera.target_distance = pivot;
  const Vec3d from = camera.position + loaded.scene.origin;
  const bool is_mirrored = is_right_handed(camera) == (camera.plane_width < 0);
  return fmt::format(
      R"({{"name": {}, "width": {}, "height": {}, "samples": {}, "floats": {}, "signature": "{}", "sky": {}, "side": {}, )"
      R"("mirrored": {}, "pose": {{"from": {}, "at": {}, "fov": {}}}}})",
      json_string(camera.picture_name), view.width, view.height, view.samples, has_floats,
      camera.is_automatic ? "" : signature_of(camera, loaded.scene.origin), json_array(upward(camera)),
      json_array(unit(cross(camera.forward, camera.up))), is_mirrored, json_array(from),
      json_array(from + unit(camera.forward) * pivot), field_of_view(camera));
}

/// A ball around the shapes, if they have bounds.
std::string ball_json(const LoadedScene& loaded) {
  const Bounds& bounds = loaded.renderer.bounds();
  const double radius = length(widen(bounds.size())) / 2;
  if (!std::isnormal(radius) || smallest(bounds.size()) < 0) return "null";
  return fmt::format(R"({{"center": {}, "radius": {}}})",
                     json_array(widen(bounds.center()) + loaded.scene.origin), radius);
}

/// The one that the user names, or else that of the compared picture.
std::optional<std::size_t> wanted_camera(const Snapshot& snapshot, const Options& options) {
  const std::vector<Camera>& cameras = snapshot.scene.content->scene.cameras;
  if (options.camera) return std::clamp<std::ptrdiff_t>(*options.camera, 1, std::ssize(cameras)) - 1;
  if (!options.compare || !snapshot.compared.content) return std::nullopt;
  return camera_of(*options.compare, *snapshot.compared.content, cameras);
}

template <typename Content>
std::string document_json(const Document<Content>& document, std::string_view name) {
  return fmt::format(R"({{"name": {}, "version": {}, "messages": {}, "broken": {}}})", json_string(name),
                     document.version, json_string(document.messages), document.is_broken);
}

}  // namespace

std::string state_json(const Snapshot& snapshot, const Options& options, double density) {
  const std::shared_ptr<const LoadedScene>& loaded = snapshot.scene.content;
  std::vector<std::string> cameras;
  for (std::size_t i = 0; loaded && i < loaded->scene.cameras.size(); ++i)
    cameras.push_back(camera_json(snapshot, options, {.camera = i, .density = density}));
  const std::optional<std::size_t> wanted = loaded ? wanted_camera(snapshot, options) : std::nullopt;
  const std::optional<Aov> aov = options.framing.aov;
  return fmt::format(
      R"({{"scene": {}, "compared": {}, "comparesFloats": {}, "isMesh": {}, "ball": {}, "show": "{}", "wanted": {}, "cameras": [{}]}})",
      document_json(snapshot.scene, options.scene),
      options.compare ? document_json(snapshot.compared, *options.compare) : "null",
      snapshot.compared.content && snapshot.compared.content->floats,
      loaded && loaded->scene.cameras.front().is_automatic, loaded ? ball_json(*loaded) : "null",
      aov ? kAovNames[static_cast<std::size_t>(*aov)] : "", wanted ? std::to_string(*wanted) : "null",
      fmt::join(cameras, ", "));
}

}  // namespace glint::view
