#include "view/frames.h"

#include <algorithm>

#include "image/heatmap.h"
#include "image/tone_mapping.h"
#include "render/work_map.h"

namespace glint::view {
namespace {

/// For a format whose files give no size.
constexpr int kUsualWidth = 1024;

Framing framing_for(const Snapshot& snapshot, const Options& options) {
  Framing framing = options.command.framing;
  if (const auto& compared = snapshot.compared.content) {
    framing.width = compared->picture.width;
    framing.height = compared->picture.height;
  }
  const Format format = snapshot.scene.content->format;
  if (!framing.width && !framing.height && format != Format::kMetuXml && format != Format::kMetuJson)
    framing.width = kUsualWidth;
  return framing;
}

View shrunk(const View& view, double factor) {
  const auto side = [&](int full) { return std::max(1, static_cast<int>(std::lround(full / factor))); };
  View small = resampled(view, side(view.width), side(view.height));
  small.samples = view.samples;
  small.integrator = view.integrator;
  return small;
}

View view_for(const Outlook& outlook, const FrameWish& wish) {
  View view = wish.shrink > 1 ? shrunk(outlook.view, wish.shrink) : outlook.view;
  view.samples = std::min(view.samples, wish.samples.value_or(view.samples));
  view.integrator.smooths_edges =
      !wish.samples && view.samples == 1 && (view.integrator.smooths_edges || wish.smooths_edges);
  return view;
}

}  // namespace

Outlook outlook_of(const Snapshot& snapshot, const Options& options, std::size_t camera, const Pose& pose) {
  const Scene& scene = snapshot.scene.content->scene;
  Outlook outlook{posed(scene.cameras.at(camera), pose, scene.origin)};
  outlook.view = frame_view(outlook.camera, framing_for(snapshot, options));
  const int side = std::max(outlook.view.width, outlook.view.height);
  if (side > kLargestFrame) outlook.view = shrunk(outlook.view, static_cast<double>(side) / kLargestFrame);
  return outlook;
}

std::optional<Picture> draw_frame(const Renderer& renderer, const Outlook& outlook, const FrameWish& wish,
                                  const std::function<bool()>& is_cancelled) {
  const View view = view_for(outlook, wish);
  std::optional<WorkMap> work;
  if (wish.shows_heat) work.emplace(whole(view));
  const RenderHooks hooks{.observer = work ? &*work : nullptr, .is_cancelled = is_cancelled};
  if (!work && !outlook.camera.tone_maps.empty()) {
    FloatPicture light = FloatPicture::blank(view.width, view.height);
    renderer.render(view, whole(view), light, hooks);
    return is_cancelled() ? std::nullopt
                          : std::optional(tone_mapped(light, outlook.camera.tone_maps.front().map));
  }
  Picture picture = Picture::blank(view.width, view.height);
  renderer.render(view, whole(view), picture, hooks);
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
