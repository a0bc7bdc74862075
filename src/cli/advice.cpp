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

/// The camera for a mesh stands outside it, even if it is a room.
std::string advice_on_mesh(const Job& job, const Renderer::Sides& sides) {
  if (sides.backs < 4 * sides.fronts || sides.hidden_fronts <= sides.backs / 2) return {};
  return message_line(
      job.scene.files[0],
      "note: the camera sees mostly the backs of faces: if the mesh is a room, --cull shows its inside");
}

}  // namespace

std::string advice_on(const Job& job, const Shot& shot, const Renderer& renderer, const Picture& part) {
  if (renderer.rules(shot.view).cull || job.scene.triangles.empty()) return {};
  if (job.scene.cameras.front().is_automatic) return advice_on_mesh(job, renderer.sides_seen(shot.view));
  if (!is_dark(part)) return {};
  const double backs = renderer.sides_seen(shot.view).backs;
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
