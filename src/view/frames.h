/// @file
/// The pictures that the page asks for.
#pragma once

#include <functional>

#include "scene/pose.h"
#include "view/documents.h"

namespace glint::view {

/// One of the scene's cameras, perhaps moved, and its view at full size. That is what `raytracer` would draw.
struct Viewpoint {
  Camera camera;
  View view;
};

/// The snapshot must have a scene. Throws Failure.
Viewpoint viewpoint_of(const Snapshot& snapshot, const Options& options, std::size_t camera,
                       const Pose& pose);

struct FrameOptions {
  double shrink = 1;           ///< Each side is divided by it.
  std::optional<int> samples;  ///< At most. If it is not set, the picture is the best that there is.
  bool smooths_edges = false;  ///< Where the best has only one sample.
  bool shows_heat = false;
};

/// Nothing if it is cancelled.
std::optional<Picture> draw_frame(const Renderer& renderer, const Viewpoint& viewpoint,
                                  const FrameOptions& frame, const std::function<bool()>& is_cancelled);

/// As a canvas takes it, with a fourth byte for each pixel.
std::string canvas_bytes(const Picture& picture);

}  // namespace glint::view
