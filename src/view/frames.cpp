#include "view/frames.h"

#include <algorithm>

#include "image/heatmap.h"
#include "render/film.h"
#include "render/work_map.h"

namespace glint::view {
namespace {

/// For a camera that states no size.
constexpr int kUsualWidth = 1024;

Framing framing_for(const Snapshot& snapshot, const Options& options, const Camera& camera) {
  Framing framing = options.framing;
  if (const auto& compared = snapshot.compared.content) {
    framing.width = compared->picture.width;
    framing.height = compared->picture.height;
  }

  if (!framing.width && !framing.height && !camera.states_size) framing.width = kUsualWidth;
  return framing;
}

View shrunk(const View& view, double factor) {
  const auto side = [&](int full) { return std::max(1, static_cast<int>(std::lround(full / factor))); };
  View small = resampled(view, side(view.width), side(view.height));
  small.samples = view.samples;
  small.integrator = view.integrator;
  return small;
}

View view_for(const Viewpoint& viewpoint, const FrameOptions& frame) {
  View view = frame.shrink > 1 ? shrunk(viewpoint.view, frame.shrink) : viewpoint.view;
  view.samples = std::min(view.samples, frame.samples.value_or(view.samples));
  // The heat map is that of --heatmap, which has no rays of the viewer's own.
  const bool smooths_edges = view.integrator.smooths_edges || (frame.smooths_edges && !frame.shows_heat);
  view.integrator.smooths_edges = smooths_edges && !frame.samples && view.samples == 1;
  return view;
}

}  // namespace

Viewpoint viewpoint_of(const Snapshot& snapshot, const Options& options, std::size_t camera,
                       const Pose& pose) {
  const Scene& scene = snapshot.scene.content->scene;
  Viewpoint viewpoint{posed(scene.cameras.at(camera), pose, scene.origin)};
  viewpoint.view = frame_view(viewpoint.camera, framing_for(snapshot, options, viewpoint.camera));
  const int side = std::max(viewpoint.view.width, viewpoint.view.height);
  if (side > kLargestFrame)
    viewpoint.view = shrunk(viewpoint.view, static_cast<double>(side) / kLargestFrame);
  return viewpoint;
}

std::optional<Picture> draw_frame(const Renderer& renderer, const Viewpoint& viewpoint,
                                  const FrameOptions& frame, const std::function<bool()>& is_cancelled) {
  const View view = view_for(viewpoint, frame);
  std::optional<WorkMap> work;
  if (frame.shows_heat) work.emplace(whole(view));
  const RenderHooks hooks{.observer = work ? &*work : nullptr, .is_cancelled = is_cancelled};
  Picture picture = finished_picture(renderer, view, hooks);
  if (is_cancelled()) return std::nullopt;
  return work ? draw_heatmap(work->values(), view.width, view.height) : std::move(picture);
}

std::string canvas_bytes(const Picture& picture) {
  const std::size_t count = picture.bytes.size() / 3;
  std::string bytes(4 * count, '\xFF');
  for (std::size_t i = 0; i < count; ++i) std::copy_n(&picture.bytes[3 * i], 3, &bytes[4 * i]);
  return bytes;
}

}  // namespace glint::view
