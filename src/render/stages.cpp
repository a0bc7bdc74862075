#include "render/stages.h"

namespace glint {
namespace {

void add_direct_light(const Kernels& kernels, Workspace& work, const RayBatch& rays,
                      const Observer::Batch& batch, Observer* observer) {
  const std::vector<Light>& lights = work.geometry->scene->lights;
  const auto add = [&](const Light& light) {
    if (light.is_for_paths && !work.rules.paths) return;
    if (kernels.shade(work, rays, light)) kernels.add_unshadowed(work, rays, light);
    if (observer != nullptr) observer->on_light(batch, &light);
  };
  const LightTree* const tree = work.light_tree();
  if (tree == nullptr) {
    for (const Light& light : lights) add(light);
    return;
  }
  for (const std::int32_t light : tree->outside) add(lights[light]);
  for (int draw = 0; draw < LightTree::draws_at(rays.generation); ++draw) {
    kernels.add_sampled_light(work, rays, draw);
    if (observer != nullptr) observer->on_light(batch, nullptr);
  }
}

}  // namespace

bool light_batch(const Kernels& kernels, Workspace& work, RayBatch& rays, const Observer::Batch& batch,
                 Observer* observer, IndirectLight* indirect) {
  if (observer != nullptr) {
    *work.outcomes = {};
    *work.tests = {};
    if (work.lookups != nullptr) work.lookups->clear();
  }
  const Needs& needs = work.geometry->needs;
  const std::optional<PathRules>& paths = work.rules.paths;
  const bool any_hit = kernels.find_hits(work, rays);
  const Scene& scene = *work.geometry->scene;
  const bool has_media = work.rules.has_media && !work.rules.quick;
  if (has_media && (scene.has_air() || !scene.solid_mixtures.empty())) kernels.apply_media(work, rays);
  kernels.find_surfaces(work, rays);
  if (any_hit && needs.mappings) kernels.map_surfaces(work, rays);
  if (has_media && any_hit && needs.closed_glass && needs.material.medium != kNone)
    kernels.absorb_in_glass(work, rays);
  kernels.apply_materials(work, rays);
  if (any_hit && needs.layers()) kernels.apply_layers(work, rays);
  const PathConversion* const conversion = work.rules.conversion();
  if (conversion != nullptr) kernels.convert_hits(work, rays);
  if (paths && paths->next_event && rays.generation > 0) kernels.apply_mis_weights(work, rays);
  if (scene.matte && rays.ray_type == kCameraRays) kernels.apply_matte(work, rays);
  const bool goes_on = any_hit && !work.rules.quick;

  if (goes_on && indirect != nullptr && kernels.find_albedos(work, rays)) indirect->add(work, rays);
  if (observer != nullptr) observer->on_surfaces(batch);
  if (goes_on && work.rules.has_lights && (!paths || paths->next_event))
    add_direct_light(kernels, work, rays, batch, observer);
  if (conversion != nullptr && conversion->indirect_clamp && rays.generation > 0)
    kernels.clamp_indirect(work, rays, *conversion->indirect_clamp);
  kernels.add_to_film(work, rays);
  return goes_on;
}

}  // namespace glint
