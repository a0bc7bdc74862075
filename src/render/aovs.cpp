#include "render/aovs.h"

#include <algorithm>

namespace glint {
namespace {

/// For a light that has a size.
constexpr int kShadowSamples = 64;

Color value_at(const Workspace& work, std::size_t ray, Aov aov) {
  const Scene& scene = *work.geometry->scene;
  const Object& object = scene.objects[work.hits.object[ray]];
  switch (aov) {
    case Aov::kNormals: return work.surfaces.normal[ray];
    case Aov::kDepth: return all_axes(work.hits.distance[ray]);
    case Aov::kObject: return all_axes(static_cast<float>(work.hits.object[ray] + 1));
    case Aov::kMaterial: {
      const std::int32_t number = scene.materials[object.material].number;
      return all_axes(static_cast<float>(number != 0 ? number : object.material + 1));
    }
    case Aov::kUv:
      if (object.mapping != kNone && scene.mappings[object.mapping].kind > Mapping::kNoCoordinates)
        return {work.parameters.u[ray], work.parameters.v[ray], 0};
      break;
    case Aov::kShadow: break;
  }
  return {};
}

/// Lights each hit as if it were white chalk, so that its own material hides no shadow.
class ShadowMeter {
 public:
  ShadowMeter(const Kernels& kernels, Workspace& work, RayBatch& rays)
      : kernels_(kernels), work_(work), rays_(rays), real_(*work.geometry), chalk_(real_) {
    chalk_.needs.material = kPlainMaterial;
    chalk_.needs.smooth_lobes = {true};
    chalk_.needs.plain_lobes = true;
    work.materials.lit.fill(0);
    for (std::size_t ray = 0; ray < rays.count; ++ray) {
      work.materials.lit[ray] = work.hits.object[ray] != kNone ? 1 : 0;
      work.materials.bsdf.lobes[0].color.set(ray, all_axes(1.0F));
    }
  }

  /// Adds the share of the light that arrives at each hit.
  void measure(const Light& light, std::span<Color> values) {
    arrived_.fill(0);
    sent_.fill(0);
    for (int sample = 0; sample < (light.is_extended() ? kShadowSamples : 1); ++sample) {
      rays_.branch = sample;
      add_sample(light);
    }
    for (std::size_t ray = 0; ray < rays_.count; ++ray) {
      if (sent_[ray] > 0) values[ray] = values[ray] + all_axes(std::min(arrived_[ray] / sent_[ray], 1.0F));
    }
  }

 private:
  void add_sample(const Light& light) {
    work_.geometry = &chalk_;
    const bool reaches = kernels_.shade(work_, rays_, light);
    work_.geometry = &real_;
    if (!reaches) return;
    for (std::size_t ray = 0; ray < rays_.count; ++ray)
      sent_[ray] += work_.light.distance[ray] > 0 ? strength_of(work_.light.reflected[ray]) : 0;
    work_.radiance = {};
    kernels_.add_unshadowed(work_, rays_, light);
    for (std::size_t ray = 0; ray < rays_.count; ++ray) arrived_[ray] += strength_of(work_.radiance[ray]);
  }

  static float strength_of(Color light) { return std::abs(light.x) + std::abs(light.y) + std::abs(light.z); }

  const Kernels& kernels_;
  Workspace& work_;
  RayBatch& rays_;
  const Geometry& real_;
  Geometry chalk_;
  std::array<float, kBatchSize> arrived_{}, sent_{};
};

void find_shadows(const Kernels& kernels, Workspace& work, RayBatch& rays, std::span<Color> values) {
  ShadowMeter meter(kernels, work, rays);
  int count = 0;
  for (const Light& light : work.geometry->scene->lights) {
    if (light.is_shadowless || light.is_for_paths) continue;
    meter.measure(light, values);
    ++count;
  }
  for (Color& value : values) value = value / static_cast<float>(std::max(count, 1));
}

}  // namespace

void find_aov(const Kernels& kernels, Workspace& work, RayBatch& rays, Aov aov, std::span<Color> values) {
  assert(values.size() == rays.count);
  std::ranges::fill(values, Color{});
  if (!kernels.find_hits(work, rays)) return;
  kernels.find_surfaces(work, rays);
  if (work.geometry->needs.mappings) kernels.map_surfaces(work, rays);
  if (aov == Aov::kShadow) return find_shadows(kernels, work, rays, values);
  for (std::size_t ray = 0; ray < rays.count; ++ray) {
    if (work.hits.object[ray] != kNone) values[ray] = value_at(work, ray, aov);
  }
}

}  // namespace glint
