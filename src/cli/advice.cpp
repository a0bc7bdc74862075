#include "cli/advice.h"

#include <fmt/format.h>
#include <algorithm>

#include "program/process.h"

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
std::string advice_on_mesh(const Scene& scene, const Renderer::Sides& sides) {
  if (sides.backs < 4 * sides.fronts || sides.hidden_fronts <= sides.backs / 2) return {};
  return message_line(
      scene.files[0],
      "note: the camera sees mostly the backs of faces: if the mesh is a room, --cull shows its inside");
}

}  // namespace

std::string advice_on(const Renderer& renderer, const View& view, const Film& part) {
  const Scene& scene = renderer.scene();
  if (part.plan().holds_floats || renderer.rules(view).cull || scene.triangles.empty()) return {};
  if (scene.cameras.front().is_automatic) return advice_on_mesh(scene, renderer.sides_seen(view));
  if (!is_dark(part.bytes())) return {};
  const double backs = renderer.sides_seen(view).backs;
  if (backs <= 0.5) return {};
  if (!is_dark(finished_picture(renderer, resampled(view, kTileSide, kTileSide)))) return {};
  return message_line(
      scene.files[0],
      fmt::format("note: the picture is black or nearly so, and {:.0f}% of the camera's rays hit the backs "
                  "of triangles: if the camera stands behind a wall, --cull looks through it",
                  100 * backs));
}

}  // namespace glint
