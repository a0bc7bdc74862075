#include "read/pov/lowering/media.h"

#include "base/text.h"
#include "scene/limits.h"

namespace glint::pov {

namespace {

Quadrature lower_quadrature(const MediumSpec& spec) {
  Quadrature quadrature = spec.medium.quadrature;
  quadrature.samples = spec.fewest_samples;
  quadrature.halvings = spec.method >= 3 ? std::optional(spec.levels - 1) : std::nullopt;
  if (spec.method == 1) {
    // POV-Ray draws these at random, and goes on where it sees noise. Strata come to the same mean much
    // sooner.
    constexpr int kEnough = 8;
    quadrature.samples = std::max(spec.fewest_samples, std::min(spec.most_samples, kEnough));
    quadrature.jitter = 1;
  }
  if (std::int64_t{quadrature.intervals} * quadrature.samples > limits::kMediumSamples)
    fail_unsupported(spec.location, "this medium's intervals and samples are past the limit of {} on a ray",
                     spelled(limits::kMediumSamples));
  if (quadrature.halvings >= limits::kMediumHalvings)
    fail_unsupported(spec.location, "this medium's aa_level is past the limit of {}",
                     limits::kMediumHalvings);
  return quadrature;
}

}  // namespace

void add_to_mixture(Scene& scene, PatternLowerer& patterns, std::span<const MediumSpec> media,
                    const Transform& space, Mixture& mixture) {
  for (const MediumSpec& spec : media) {
    patterns.check(spec.fault);
    if (mixture.size() == limits::kLayers)
      fail_unsupported(spec.location, "this is past the limit of {} media in one space", limits::kLayers);
    Medium medium = spec.medium;
    medium.extinction = spec.absorption + medium.scattering * spec.scattering_extinction;
    medium.quadrature = lower_quadrature(spec);
    for (const Pigment& density : spec.densities)
      medium.densities.push_back(patterns.pigment(density, {{}, space}).texture);
    mixture.push_back(static_cast<std::int32_t>(scene.media.size()));
    scene.media.push_back(std::move(medium));
  }
}

std::optional<Rainbow> lower_rainbow(PatternLowerer& patterns, const RainbowSpec& spec) {
  patterns.check(spec.fault);
  if (!has_direction(spec.direction) || !has_direction(spec.up) || are_parallel(spec.direction, spec.up))
    fail(patterns.usage().statement, "a rainbow's 'direction' and 'up' must point different ways");
  if (!spec.colors || spec.distance == 0 || spec.width == 0) return std::nullopt;
  const auto in_radians = [](float degrees) { return static_cast<float>(radians(degrees)); };
  const Vec3d axis = unit(spec.direction);
  const float arc = spec.arc.value_or(720);
  return Rainbow{narrow(axis),
                 narrow(unit(spec.up - axis * dot(spec.up, axis))),
                 in_radians(spec.angle - spec.width / 2),
                 in_radians(spec.width),
                 in_radians(spec.falloff.value_or(arc) / 2),
                 in_radians(arc / 2),
                 spec.distance,
                 spec.jitter,
                 patterns.pigment({.spec = spec.colors}, {}).texture};
}

Medium lower_fog(const Fog& fog, Vec3d origin) {
  const auto& [rgb, filter, transmit] = fog.color;
  Medium medium{.density = 1 / fog.distance,
                .least_transmittance = static_cast<float>(transmit),
                .tint = narrow(rgb * filter + all_axes(1 - filter)),
                .inscatter = narrow(rgb) * kWhiteLevel,
                .turbulence = fog.turbulence,
                .turbulence_depth = fog.turbulence_depth};
  if (fog.is_ground_fog)
    medium.ground = {fog.up, fog.offset - static_cast<float>(dot(widen(fog.up), origin)), fog.altitude};
  return medium;
}

std::optional<Medium> lower_interior(const Interior& interior) {
  if (interior.fade_distance <= 0) return std::nullopt;
  // From this power on, POV-Ray follows Beer's law.
  constexpr double kExponentialPower = 1000;
  Medium medium{.density = static_cast<float>(std::min(1 / interior.fade_distance, limits::kNumber)),
                .extinction = narrow(all_axes(1.0) - interior.fade_color),
                .dims_shadow_rays = interior.fade_power > 0};
  if (interior.fade_power < kExponentialPower)
    medium.fade_power = static_cast<float>(std::max(interior.fade_power, -limits::kNumber));
  return medium;
}

}  // namespace glint::pov
