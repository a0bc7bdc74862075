/// @file
/// The scene and the picture that the viewer shows, as they were last saved.
#pragma once

#include <memory>
#include <mutex>

#include "image/compared_picture.h"
#include "read/diagnostics.h"
#include "read/markup/element.h"
#include "render/renderer.h"
#include "view/file_watch.h"
#include "view/options.h"

namespace glint::view {

/// The most pixels that a frame has each way.
constexpr int kLargestFrame = 4096;

struct LoadedScene {
  LoadedScene(Scene read, Format read_as, std::vector<Element> written_cameras, const RenderOptions& options);

  Scene scene;
  Format format;
  std::vector<Element> camera_elements;  ///< See ReadOptions::camera_elements.
  Renderer renderer;
  std::vector<double> pivots;  ///< For each camera, the distance to the point that it orbits.
};

/// One file's state. Whoever holds a copy can go on using it while the file is read again.
template <typename Content>
struct Document {
  std::shared_ptr<const Content> content;  ///< The last good one, if there has been any.
  int version = 0;                         ///< Counts the good ones.
  std::string messages;
  bool is_broken = false;
};

struct Snapshot {
  Document<LoadedScene> scene;
  Document<ComparedPicture> compared;
};

/// Safe for many threads.
class Documents {
 public:
  explicit Documents(const Options& options);

  /// Reads again whatever has changed.
  Snapshot refresh();
  [[nodiscard]] Snapshot current() const;

 private:
  void read_scene_into(Document<LoadedScene>& document);
  void read_picture_into(Document<ComparedPicture>& document, const std::string& path);

  const Options& options_;
  std::mutex reading_;
  FileWatch scene_files_, picture_file_;
  mutable std::mutex publishing_;
  Snapshot snapshot_;
};

}  // namespace glint::view
