#include "cli/advice.h"

#include <fmt/format.h>
#include <algorithm>

#include "cli/process.h"

namespace glint {
namespace {

/// Ambient light alone seldom gives more.
constexpr int kDarkLevel = 32;

bool is_dark(const Picture& picture) {
  // A stride that is prime spreads the few looks over all columns and channels.
  constexpr std::size_t kStride = 1009;
  const std::size_t stride = picture.bytes.size() > 64 * kStride ? kStride : 1;
  for (std::size_t i = 0; i < picture.bytes.size(); i += stride) {
    if (picture.bytes[i] > kDarkLevel) return false;
  }
  return true;
}

}  // namespace

std::string advice_on(const Job& job, const Shot& shot, const Renderer& renderer, const Picture& part) {
  if (renderer.rules(shot.view).cull || job.scene.triangles.empty() || !is_dark(part)) return {};
  const double backs = renderer.share_of_backs(shot.view);
  if (backs <= 0.5) return {};
  const View sketch = resampled(shot.view, kTileSide, kTileSide);
  Picture picture = Picture::blank(sketch.width, sketch.height);
  renderer.render(sketch, whole(sketch), picture);
  if (!is_dark(picture)) return {};
  return message_line(
      job.scene.files[0],
      fmt::format("note: the picture is black or nearly so, and {:.0f}% of the camera's rays hit the backs "
                  "of triangles: if the camera stands behind a wall, --cull looks through it",
                  100 * backs));
}

}  // namespace glint
