#include "view/state.h"

#include <fmt/ranges.h>

#include "view/frames.h"
#include "view/json.h"

namespace glint::view {
namespace {

std::string camera_json(const Snapshot& snapshot, const Options& options, std::size_t index) {
  const LoadedScene& loaded = *snapshot.scene.content;
  auto [camera, view] = viewpoint_of(snapshot, options, index, {});
  camera.target_distance = loaded.pivots[index];
  const Vec3d from = camera.position + loaded.scene.origin;
  const bool is_mirrored = is_right_handed(camera) == (camera.plane_width < 0);
  return fmt::format(
      R"({{"name": {}, "width": {}, "height": {}, "samples": {}, "sky": {}, "side": {}, "mirrored": {}, "pose": {{"from": {}, "at": {}, "fov": {}}}}})",
      json_string(camera.picture_name), view.width, view.height, view.samples, json_array(upward(camera)),
      json_array(unit(cross(camera.forward, camera.up))), is_mirrored, json_array(from),
      json_array(from + unit(camera.forward) * loaded.pivots[index]), field_of_view(camera));
}

template <typename Content>
std::string document_json(const Document<Content>& document, std::string_view name) {
  return fmt::format(R"({{"name": {}, "version": {}, "messages": {}, "broken": {}}})", json_string(name),
                     document.version, json_string(document.messages), document.is_broken);
}

}  // namespace

std::string state_json(const Snapshot& snapshot, const Options& options) {
  const std::shared_ptr<const LoadedScene>& loaded = snapshot.scene.content;
  std::vector<std::string> cameras;
  for (std::size_t i = 0; loaded && i < loaded->scene.cameras.size(); ++i)
    cameras.push_back(camera_json(snapshot, options, i));
  return fmt::format(R"({{"scene": {}, "compared": {}, "isMesh": {}, "cameras": [{}]}})",
                     document_json(snapshot.scene, options.scene),
                     options.compare ? document_json(snapshot.compared, *options.compare) : "null",
                     loaded && loaded->scene.cameras.front().is_automatic, fmt::join(cameras, ", "));
}

}  // namespace glint::view
