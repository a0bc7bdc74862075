#include "tests/reference/lights.h"

#include <algorithm>
#include <stdexcept>

namespace glint::reference {
namespace {

Arrival arrival(const PointLight& light, Vec3d point) {
  const Vec3d offset = widen(light.position) - point;
  return {widen(light.position), widen(light.intensity) / (light.fades ? dot(offset, offset) : 1)};
}

double eased(double share) {
  share = std::clamp(share, 0.0, 1.0);
  return 3 * share * share - 2 * share * share * share;
}

Arrival arrival(const SpotLight& light, Vec3d point) {
  const double cosine = dot(unit(point - widen(light.position)), widen(light.direction));
  const double share =
      std::clamp((cosine - light.outer_cosine) / (light.inner_cosine - light.outer_cosine), 0.0, 1.0);
  const double strength =
      light.tightness ? eased(share) * std::pow(std::max(cosine, 0.0), *light.tightness) : std::pow(share, 4);
  return arrival(PointLight{light.position, light.intensity * static_cast<float>(strength), light.fades},
                 point);
}

Arrival arrival(const DirectionalLight& light, Vec3d point) {
  if (!light.source) return {point + widen(light.to_light) * 1e9, widen(light.irradiance)};
  const Vec3d from = point + widen(light.to_light) * dot(widen(*light.source) - point, widen(light.to_light));
  if (!light.cylinder) return {from, widen(light.irradiance)};
  const auto& [inner, outer, tightness] = *light.cylinder;
  const double left = std::max(outer - length(from - widen(*light.source)), 0.0);
  return {from,
          widen(light.irradiance) * (eased(left / (outer - inner)) * std::pow(left / outer, tightness))};
}

/// Only for a light that is tiny. sampling_test.cpp integrates over larger ones.
Arrival arrival(const AreaLight& light, Vec3d point) {
  const double cosine = std::abs(dot(unit(point - widen(light.corner)), widen(light.normal)));
  return arrival(PointLight{light.corner, light.intensity * static_cast<float>(cosine), true}, point);
}

template <VisibleLight Kind>
Arrival arrival(const Kind& /*light*/, Vec3d /*point*/) {
  throw std::logic_error("the reference draws no random numbers: see pdf_test.cpp");
}

}  // namespace

Arrival arrival_of(const Light& source, Vec3d point) {
  const auto [from, irradiance] =
      std::visit([&](const auto& kind) { return arrival(kind, point); }, source.kind);
  if (!source.fading) return {from, irradiance};
  return {from, irradiance * (2 / (1 + std::pow(length(from - point) / source.fading->distance,
                                                source.fading->power)))};
}

}  // namespace glint::reference
