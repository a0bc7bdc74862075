#include "tests/reference/media.h"

#include <algorithm>
#include <stdexcept>

namespace glint::reference {
namespace {

/// The steps grow with the distance, so that a ray to the sky is integrated well too.
double length_in(const GroundLayer& ground, const Ray& ray, double distance) {
  constexpr int kSteps = 800;
  const auto reach = [&](double step) { return std::pow(1 + distance, step / kSteps) - 1; };
  double total = 0;
  for (int i = 0; i < kSteps; ++i) {
    const double height = (dot(ray.at(reach(i + 0.5)), widen(ground.up)) - ground.offset) / ground.altitude;
    total += (reach(i + 1) - reach(i)) / (1 + std::pow(std::max(height, 0.0), 2));
  }
  return total;
}

}  // namespace

Vec3d transmittance_of(const Medium& medium, const Ray& ray, double distance) {
  if (medium.turbulence) throw std::logic_error("the reference has no turbulence");
  const double depth = medium.density * (medium.ground ? length_in(*medium.ground, ray, distance) : distance);
  const auto kept = [&](double extinction) {
    return medium.fade_power ? 1 - extinction * (1 - 1 / (1 + std::pow(depth, *medium.fade_power)))
                             : std::max<double>(std::exp(-extinction * depth), medium.least_transmittance);
  };
  return {kept(medium.extinction.x), kept(medium.extinction.y), kept(medium.extinction.z)};
}

}  // namespace glint::reference
