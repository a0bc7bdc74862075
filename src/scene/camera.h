/// @file
/// Cameras as scenes give them, and the views that the user's sizes make of them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scene/aov.h"
#include "scene/index.h"
#include "scene/integrator.h"
#include "scene/limits.h"
#include "scene/location.h"
#include "scene/projections.h"
#include "scene/tone_map.h"
#include "scene/vec3.h"

namespace glint {

/// What becomes of the image plane when the picture is given another shape.
enum class Reshape {
  kStretch,     ///< It stays, and the pixels stretch.
  kKeepWidth,   ///< Its height follows, so that pixels stay square.
  kKeepHeight,  ///< Its width follows.
};

/// The image plane is centred at position + forward·distance + right·shift_x + up·shift_y.
struct Camera {
  Vec3d position{};
  Vec3d forward{}, right{}, up{};
  double distance = 1;
  double plane_width = 1, plane_height = 1;
  double shift_x = 0, shift_y = 0;
  int width = 512, height = 512;
  bool states_size = false;   ///< Otherwise that size is only a default.
  bool is_automatic = false;  ///< The scene has none, and this one has been put before it.
  Reshape reshape = Reshape::kStretch;
  int samples = 1;
  CameraProjection projection;
  std::int32_t bump =
      kNone;  ///< In Scene::bumps. It perturbs the rays, at their places in the picture from -0.5 to 0.5.
  double aperture = 0;  ///< The side of a square lens, or the width of a round one.
  bool has_round_lens = false;
  double focus_distance = 1;              ///< Along `forward`.
  std::optional<double> target_distance;  ///< Along `forward`, if the scene names a point to look at.
  std::optional<Vec3d> sky;               ///< The upward direction of its world, if the scene names one.
  Integrator integrator;
  std::vector<NamedToneMap> tone_maps;
  Location location;
  std::string picture_name;  ///< Empty if the scene names none.
  Location name_location;

  bool operator==(const Camera&) const = default;
};

/// The sizes that the user asked for, which override a camera's.
struct Framing {
  std::optional<int> width, height;
  std::optional<double> plane_width, plane_height, distance;
  std::optional<int> samples;
  std::optional<Aov> aov;
};

/// A ray starts up to half of `across` and of `down` from the origin, and meets its pinhole's ray in the
/// plane of the points p with (p - origin)·focus = 1. With a curved projection, they meet on the sphere that
/// touches that plane.
struct Lens {
  Vec3f across, down;
  Vec3f focus;
  bool is_round;
};

/// The ray through a point that lies x pixels right of the picture's middle, and y below it,
/// runs along center + x·across + y·down. In an orthographic view it runs along center, from
/// origin + x·across + y·down. A curved projection takes the lengths of x·across and y·down.
struct View {
  Vec3f origin;
  Vec3f center, across, down;
  int width, height;
  int samples;
  std::optional<Lens> lens;
  Integrator integrator;
  std::optional<ToneMap> tone_map;  ///< The camera's first.
  CameraProjection projection;
  std::int32_t bump = kNone;
  std::optional<Aov> aov;  ///< Such a view has one ray through each pixel's centre, and no lens.

  [[nodiscard]] bool stops_early() const { return integrator.early_stop && samples > 1; }
};

/// Throws Failure if the picture has no pixels or is past the limits.
void check_picture_size(double width, double height, std::int64_t most_pixels = limits::kPicturePixels);

/// Throws Failure as check_picture_size() does.
View frame_view(const Camera& camera, const Framing& framing);

/// The same view with other pixels, and one sample for each.
View resampled(View view, int width, int height);

}  // namespace glint
