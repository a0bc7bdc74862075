/// @file
/// The pictures that the page asks for.
#pragma once

#include "render/film.h"
#include "scene/pose.h"
#include "view/documents.h"

namespace glint::view {

/// Where the user looks from, and at what.
struct Choice {
  std::size_t camera = 0;
  Pose pose;
  double density = 1;  ///< The screen's pixels to each of the page's.
  std::optional<Aov> aov;
};

/// One of the scene's cameras, perhaps moved, and its view at full size. That is what `raytracer` would draw.
struct Viewpoint {
  Camera camera;
  View view;
  bool has_floats = false;
};

/// The snapshot must have a scene. Throws Failure.
Viewpoint viewpoint_of(const Snapshot& snapshot, const Options& options, const Choice& choice);

struct FrameOptions {
  double shrink = 1;           ///< Each side is divided by it.
  std::optional<int> samples;  ///< At most. If it is not set, the picture is the best that there is.
  bool smooths_edges = false;  ///< Where the best has only one sample.
  bool shows_heat = false;
  bool is_gradual = false;  ///< Each request takes it a little further.
};

View view_for(const Viewpoint& viewpoint, const FrameOptions& frame);

/// A picture as far as it has come.
struct Frame {
  Film film;
  Picture picture;  ///< With no change of exposure.
  bool shows_heat;
  double samples;
  bool is_finished;
};

/// Floats as a screen shows them, so many stops brighter, if they are exposed as `metered` is in such a view.
Picture shown(const FloatPicture& floats, const FloatPicture& metered, const Scene& scene, const View& view,
              double stops);

/// What the pixel's centre shows, in the author's coordinates.
std::optional<Vec3d> point_at(const Renderer& renderer, View view, Region pixel);

}  // namespace glint::view
