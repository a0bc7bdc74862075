/// @file
/// Rainbows.
#pragma once

#include "kernels/packet/core/random.h"
#include "kernels/packet/mapping/textures.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// What a medium adds to a ray, and what it leaves of all that lies behind it.
struct Veil {
  Vector light, transmittance;
};

/// Where several overlap, this is their mean.
HWY_NOINLINE inline Veil rainbows_along(const Scene& scene, Mask lanes, const Vector& direction,
                                        Float distance) {
  Veil total{black(), black()};
  Float count = splat(0.0F);
  for (const Rainbow& bow : scene.rainbows) {
    const Float turn =
        abs(atan2(dot(direction, splat(cross(bow.up, bow.axis))), dot(direction, splat(bow.up))));
    const Float cosine = dot(direction, splat(bow.axis));
    const Float place = (acos(cosine) - bow.inner_angle) * (1 / bow.width) +
                        (2.0F * hash_point(direction, 0).x - 1.0F) * bow.jitter;
    const Mask within = lanes & (turn <= bow.last_turn) & (cosine >= 0) & (place >= 0) & (place < 1);
    if (none(within)) continue;
    auto [color, filter, transmit] = evaluate_texture(
        scene, bow.texture, within, {{place, splat(0.0F), splat(0.0F)}, splat(0.0F), no_surface, 0, nullptr});
    const Float fade =
        smooth_step((turn - bow.fading_turn) * (1 / std::max(bow.last_turn - bow.fading_turn, 1e-9F)));
    const Float kept = max(exp(distance * (-1 / bow.distance)), mix(transmit, splat(1.0F), fade));
    total = {total.light + zero_unless(within, color * (kWhiteLevel * (1.0F - kept))),
             total.transmittance +
                 zero_unless(within, mix(grey(splat(1.0F)), color, filter * (1.0F - kept)) * kept)};
    count = count + zero_unless(within, splat(1.0F));
  }
  const Float share = 1.0F / max(count, splat(1.0F));
  return {total.light * share, select(count > 0, total.transmittance * share, grey(splat(1.0F)))};
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
