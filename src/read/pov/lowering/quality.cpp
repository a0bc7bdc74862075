#include "read/pov/lowering/quality.h"

#include "read/pov/pattern_spec.h"

namespace glint::pov {

Pigment at_quality(const Pigment& pigment, int quality) {
  if (quality >= Quality::kRefraction || !pigment.spec || !pigment.spec->quick_color) return pigment;
  return {{widen(*pigment.spec->quick_color)}};
}

Texture at_quality(Texture layer, int quality) {
  layer.pigment = at_quality(layer.pigment, quality);
  layer.normal = nullptr;
  layer.finish.refraction = refraction_at(layer.finish, quality);
  layer.finish.reflection = layer.finish.head_on_reflection = {};
  if (quality < Quality::kLights) layer.finish = {.ambient = {}, .emission = all_axes(1.0)};
  return layer;
}

double refraction_at(const Finish& finish, int quality) {
  if (quality < Quality::kRefraction) return 0;
  // A mirror that is not traced still takes its share.
  const bool is_dimmed = quality < Quality::kMirrors && finish.conserves_energy;
  return finish.refraction * (is_dimmed ? 1 - dot(finish.head_on_reflection, widen(kGreyWeights)) : 1);
}

void limit_lights(std::vector<Light>& lights, int quality) {
  if (quality < Quality::kLights) lights.clear();
  for (Light& light : lights) {
    if (quality < Quality::kShadows) light.is_shadowless = true;
    if (quality < Quality::kAreaLights) light.grid.reset();
  }
}

}  // namespace glint::pov
