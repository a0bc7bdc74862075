#include "view/frames.h"

#include <algorithm>

#include "base/text.h"
#include "image/aov_picture.h"
#include "image/tone_mapping.h"

namespace glint::view {
namespace {

/// For a camera that states no size, in the page's pixels.
constexpr int kUsualWidth = 1024;

Framing framing_for(const Snapshot& snapshot, const Options& options, const Camera& camera,
                    const Choice& choice) {
  Framing framing = options.framing;
  framing.aov = choice.aov;
  if (const auto& compared = snapshot.compared.content) {
    framing.width = compared->bytes.width;
    framing.height = compared->bytes.height;
  }
  if (!framing.width && !framing.height && !camera.states_size)
    framing.width = static_cast<int>(std::lround(kUsualWidth * choice.density));
  return framing;
}

View shrunk(const View& view, double factor) {
  const auto side = [&](int full) { return std::max(1, static_cast<int>(std::lround(full / factor))); };
  View small = resampled(view, side(view.width), side(view.height));
  small.samples = view.samples;
  small.integrator = view.integrator;
  return small;
}

}  // namespace

Viewpoint viewpoint_of(const Snapshot& snapshot, const Options& options, const Choice& choice) {
  const Scene& scene = snapshot.scene.content->scene;
  const Camera camera = posed(scene.cameras.at(choice.camera), choice.pose, scene.origin);
  View view = frame_view(camera, framing_for(snapshot, options, camera, choice));
  const int side = std::max(view.width, view.height);
  if (side > kLargestFrame) view = shrunk(view, static_cast<double>(side) / kLargestFrame);
  const std::shared_ptr<const ComparedPicture>& compared = snapshot.compared.content;
  return {camera, view,
          view.tone_map || view.aov || extension_of(camera.picture_name) == "exr" ||
              (compared && compared->floats)};
}

View view_for(const Viewpoint& viewpoint, const FrameOptions& frame) {
  View view = frame.shrink > 1 ? shrunk(viewpoint.view, frame.shrink) : viewpoint.view;
  view.samples = std::min(view.samples, frame.samples.value_or(view.samples));
  // The heat map is that of --heatmap, which has no rays of the viewer's own.
  const bool smooths_edges = view.integrator.smooths_edges || (frame.smooths_edges && !frame.shows_heat);
  view.integrator.smooths_edges = smooths_edges && !frame.samples && view.samples == 1 && !view.aov;
  return view;
}

Picture shown(const FloatPicture& floats, const FloatPicture& metered, const Scene& scene, const View& view,
              double stops) {
  if (view.aov) return aov_picture(floats, *view.aov, metered);
  if (view.tone_map) return tone_mapped(floats, *view.tone_map, metered, std::exp2(stops));
  return tone_mapped(floats, {.curve = ToneMap::kClamp, .gamma = scene.gamma ? 0.0 : 1.0}, metered,
                     std::exp2(stops) * kWhiteLevel / scene.white_in_floats);
}

std::optional<Vec3d> point_at(const Renderer& renderer, View view, Region pixel) {
  view.aov = Aov::kDepth;
  view.lens.reset();
  view.integrator = {};
  FloatPicture depth = FloatPicture::blank(1, 1);
  renderer.render(view, pixel, depth);
  const double distance = depth.at(0, 0).x;
  if (distance == 0) return std::nullopt;
  return renderer.scene().origin + renderer.point_behind(view, pixel.x, pixel.y, distance);
}

}  // namespace glint::view
