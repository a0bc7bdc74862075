#include "render/reflection_powers.h"

#include <cmath>

namespace glint {

void ReflectionPowers::open(const RayBatch& reflected, std::size_t waiting, VectorColumn& pixels) {
  for (std::size_t ray = 0; ray < reflected.count; ++ray) {
    if (reflected.power[ray] == 1) continue;
    const std::int32_t pixel = reflected.pixel[ray];
    open_.push_back({waiting, pixel, reflected.power[ray], reflected.throughput[ray], pixels[pixel]});
    pixels.set(pixel, {});
  }
}

void ReflectionPowers::close(std::size_t waiting, VectorColumn& pixels) {
  for (; !open_.empty() && open_.back().waiting >= waiting; open_.pop_back()) {
    const OpenRay& ray = open_.back();
    const auto raised = [&](int channel) {
      constexpr float kBrightest = 1e15F;
      const float white = kWhiteLevel * ray.throughput[channel];
      const float level = white != 0 ? pixels[ray.pixel][channel] / white : 0;
      return level > 0 ? white * std::min(std::pow(level, ray.power), kBrightest) : 0;
    };
    pixels.set(ray.pixel, ray.set_aside + Color{raised(0), raised(1), raised(2)});
  }
}

}  // namespace glint
