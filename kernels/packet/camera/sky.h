/// @file
/// Tells the tiles that show only the background, before any ray is made for them.
#pragma once

#include "kernels/kernels.h"
#include "kernels/packet/camera/rays.h"
#include "kernels/packet/search/beam.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

inline bool sees_only_sky(const Geometry& geometry, const View& view, Region tile) {
  const bool sky_varies = geometry.scene->backdrop || geometry.scene->sky || geometry.needs.environments ||
                          geometry.scene->has_air();
  if (sky_varies || !geometry.unbounded.empty() || is_distorted(view)) return false;
  // Before they are made unit, the tile's directions lie between those of its corners.
  const float x = static_cast<float>(tile.x) + static_cast<float>(tile.width - view.width) / 2;
  const float y = static_cast<float>(tile.y) + static_cast<float>(tile.height - view.height) / 2;
  const Vec3f middle = view.center + view.across * x + view.down * y;
  constexpr float kRelativeError = 0x1p-19F;
  Vec3f spread = (abs(view.across) + abs(view.down)) * (kTileSide / 2.0F) +
                 (abs(view.center) + abs(view.across * x) + abs(view.down * y)) * kRelativeError;
  const Vec3f shift =
      view.lens ? (abs(view.lens->across) + abs(view.lens->down)) * (0.5F + kRelativeError) : Vec3f{};
  if (view.lens) spread = spread + shift * dot(abs(middle) + spread, abs(view.lens->focus));
  const float scale = 1 / largest(abs(middle) + spread);
  SettledBeam beam{splat(view.origin - shift), splat(view.origin + shift),
                   reciprocal(splat((middle - spread) * scale)),
                   reciprocal(-splat((middle + spread) * scale)), splat(kInfinity)};
  if (is_orthographic(view.projection)) {
    const Vec3f start = view.origin + view.across * x + view.down * y;
    beam = {splat(start - spread), splat(start + spread), reciprocal(splat(view.center)),
            reciprocal(-splat(view.center)), splat(kInfinity)};
  }
  for (const LeafGroup& group : geometry.top_level) {
    if (boxes_in(beam, group.boxes) != 0) return false;
  }
  for (const BoxGroup& boxes : geometry.bvh_cover) {
    if (boxes_in(beam, boxes) != 0) return false;
  }
  return true;
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
