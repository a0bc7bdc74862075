#include "view/documents.h"

#include <algorithm>
#include <filesystem>

#include "base/failure.h"
#include "program/process.h"
#include "read/read_scene.h"
#include "render/threads.h"

namespace glint::view {
namespace {

constexpr int kMostErrorsShown = 5;

/// The middle distance of what the middle of the picture shows. A target serves if it is anywhere near that.
double pivot_of(const Camera& camera, const Renderer& renderer) {
  std::vector<float> distances;
  for (const double share : {0.4, 1.0}) {
    if (!distances.empty()) break;
    distances =
        renderer.sparse_distances(frame_view(camera, {.width = 1,
                                                      .height = 1,
                                                      .plane_width = std::abs(camera.plane_width) * share,
                                                      .plane_height = std::abs(camera.plane_height) * share}),
                                  false);
    std::erase(distances, kInfinity);
  }
  if (distances.empty()) return camera.target_distance.value_or(1 + length(camera.position));
  std::ranges::sort(distances);
  const double middle = distances[distances.size() / 2];
  const double target = camera.target_distance.value_or(0);
  return target > middle / 5 && target < middle * 5 ? target : middle;
}

/// Runs `read`, which gives null for a file with errors.
template <typename Content, typename Read>
void renew(Document<Content>& document, const std::string& path, const Read& read) {
  std::shared_ptr<const Content> content;
  document.messages.clear();
  try {
    content = read();
  } catch (const std::exception&) {
    document.messages += current_error(path).message;
  }
  print_error(document.messages);
  document.is_broken = !content;
  if (!content) return;
  document.content = std::move(content);
  ++document.version;
}

}  // namespace

LoadedScene::LoadedScene(Scene read, Format read_as, std::vector<Element> written_cameras,
                         const RenderOptions& options)
    : scene(std::move(read)),
      format(read_as),
      camera_elements(std::move(written_cameras)),
      renderer(scene, options) {
  for (const Camera& camera : scene.cameras) pivots.push_back(pivot_of(camera, renderer));
}

Documents::Documents(const Options& options) : options_(options) {
  scene_files_.watch({options.scene});
  read_scene_into(snapshot_.scene);
  if (!options.compare) return;
  picture_file_.watch({*options.compare});
  read_picture_into(snapshot_.compared, *options.compare);
}

void Documents::read_scene_into(Document<LoadedScene>& document) {
  const std::string& path = options_.scene;
  Diagnostics diagnostics(kMostErrorsShown);
  renew(document, path, [&] {
    std::shared_ptr<const LoadedScene> loaded;
    with_threads(options_.threads, [&] {
      std::vector<Element> cameras;
      ReadOptions read = options_.read;
      read.camera_elements = &cameras;
      std::optional<Scene> scene = read_scene(path, read, diagnostics);
      document.messages = diagnostics.text();
      if (scene)
        loaded = std::make_shared<const LoadedScene>(std::move(*scene), diagnostics.file(0).format,
                                                     std::move(cameras), options_.render);
    });
    return loaded;
  });
  std::vector<std::string> paths = diagnostics.paths();
  std::ranges::copy(diagnostics.missing_paths(), std::back_inserter(paths));
  paths.push_back(path);
  scene_files_.watch(paths);
}

void Documents::read_picture_into(Document<ComparedPicture>& document, const std::string& path) {
  renew(document, path, [&] {
    auto compared = std::make_shared<ComparedPicture>(path);
    if (std::max(compared->bytes.width, compared->bytes.height) > kLargestFrame)
      throw Failure(fmt::format("the viewer's limit is {} pixels a side", kLargestFrame));
    for (const std::string& note : compared->flaws.notes)
      document.messages += message_line(path, "note: " + note);
    return compared;
  });
}

Snapshot Documents::refresh() {
  const std::scoped_lock reading(reading_);
  Snapshot next = current();
  if (scene_files_.poll()) read_scene_into(next.scene);
  if (options_.compare && picture_file_.poll()) read_picture_into(next.compared, *options_.compare);
  const std::scoped_lock publishing(publishing_);
  return snapshot_ = next;
}

Snapshot Documents::current() const {
  const std::scoped_lock publishing(publishing_);
  return snapshot_;
}

}  // namespace glint::view
