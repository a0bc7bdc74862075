#include "render/dispersion.h"

#include <algorithm>
#include <utility>

#include "scene/shading/spectrum.h"

namespace glint {

int count_bands(const Workspace& work, const RayBatch& rays, Column<std::int32_t>& bands) {
  const Scene& scene = *work.geometry->scene;
  const auto dispersion_of = [&](std::int32_t solid) {
    return solid == kNone ? Dispersion{} : scene.solid_dispersions[solid];
  };
  bands.fill(0);
  for (std::size_t ray = 0; ray < rays.count; ++ray) {
    if (work.hits.object[ray] == kNone || (rays.has_spectrum && rays.spectral_place[ray] != 0)) continue;
    const Object& object = scene.objects[work.hits.object[ray]];
    if (!scene.materials[object.material].bsdf.transmission.is_used()) continue;
    const auto around = [&](std::size_t level) {
      return level < rays.nesting ? rays.inside[level][ray] : kNone;
    };
    const Dispersion own = dispersion_of(object.solid);
    const Dispersion other = dispersion_of(around(around(0) == object.solid ? 1 : 0));
    if (own.growth != other.growth) bands[ray] = own.growth != 0 ? own.bands : other.bands;
  }
  return *std::ranges::max_element(bands);
}

void take_band(const RayBatch& rays, const Column<std::int32_t>& bands, int band, RayBatch& one) {
  one = rays;
  one.has_spectrum = true;
  Color color{};
  for (std::size_t ray = 0; ray < rays.count; ++ray) {
    if (ray == 0 || bands[ray] != bands[ray - 1])
      color = band < bands[ray] ? color_of_band(band, bands[ray]) : Color{};
    one.throughput.set(ray, rays.throughput[ray] * color);
    one.spectral_place[ray] = place_of_band(band, std::max(bands[ray], 1));
    // The cutoff treats it as it would the white ray.
    one.cutoff_factor[ray] /= std::max(largest(abs(color)), 1e-6F);
  }
}

void draw_bands(const Column<std::int32_t>& bands, RayBatch& rays) {
  if (!std::exchange(rays.has_spectrum, true)) rays.spectral_place.fill(0);
  for (std::size_t ray = 0; ray < rays.count; ++ray) {
    if (bands[ray] == 0) continue;
    // A pixel's samples have their bits reversed, so they lie evenly.
    const std::uint64_t random =
        static_cast<std::uint32_t>(rays.sample[ray]) + static_cast<std::uint32_t>(rays.seed[ray]);
    const auto band = static_cast<int>(random * bands[ray] >> 32U);
    rays.throughput.set(
        ray, rays.throughput[ray] * color_of_band(band, bands[ray]) * static_cast<float>(bands[ray]));
    rays.spectral_place[ray] = place_of_band(band, bands[ray]);
  }
}

}  // namespace glint
