#include "read/pov/lowering/media.h"

#include "scene/limits.h"

namespace glint::pov {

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
