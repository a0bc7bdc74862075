#include "render/ray_tree.h"

#include <algorithm>

namespace glint {
namespace {

std::optional<HitRecord> hit_of(const Workspace& work, std::size_t slot) {
  const HitBatch& hits = work.hits;
  if (hits.object[slot] == kNone) return std::nullopt;
  HitRecord hit{.object = hits.object[slot],
                .triangle = hits.kind[slot] == kTriangleKind ? hits.index[slot] : kNone,
                .distance = hits.distance[slot],
                .point = work.surfaces.point[slot],
                .normal = work.surfaces.normal[slot],
                .lit = work.materials.lit[slot] != 0};
  const Scene& scene = *work.geometry->scene;
  const Object& object = scene.objects[hit.object];
  if (object.mapping == kNone) return hit;
  if (scene.mappings[object.mapping].kind > Mapping::kNoCoordinates)
    hit.uv = {work.parameters.u[slot], work.parameters.v[slot]};
  if (scene.materials[object.material].bump != kNone) hit.unbumped = work.parameters.unbumped[slot];
  return hit;
}

}  // namespace

bool RayTree::watches(Region tile) const {
  return tile.x / kTileSide == place_[0] / kTileSide && tile.y / kTileSide == place_[1] / kTileSide;
}

void RayTree::on_surfaces(const Batch& batch) {
  const RayBatch& rays = batch.rays;
  if (rays.generation == 0) ++camera_batches_;
  watched_.clear();
  for (std::size_t slot = 0; slot < rays.count; ++slot) {
    if (batch.place(slot) != place_) continue;
    samples_ += rays.generation == 0 ? 1 : 0;
    const std::size_t sample = camera_batches_ * kBatchSize + rays.pixel[slot];
    if (keeps_only_first_sample_ && !rays_.empty() && sample != rays_.front().sample) continue;
    watched_.push_back({slot, rays_.size()});
    rays_.push_back({.sample = sample,
                     .generation = rays.generation,
                     .bounces = rays.bounces[slot],
                     .refracted = batch.refracted,
                     .origin = rays.origin[slot],
                     .direction = rays.direction[slot],
                     .weight = rays.throughput[slot],
                     .hit = hit_of(batch.work, slot),
                     .base = batch.work.radiance[slot],
                     .lights = {}});
    std::ranges::copy_if(*batch.work.lookups, std::back_inserter(rays_.back().lookups),
                         [&](const Lookup& lookup) { return lookup.slot == slot; });
  }
}

void RayTree::on_light(const Batch& batch, const Light* light) {
  const LightBatch& terms = batch.work.light;
  for (const auto [slot, record] : watched_) {
    RayRecord& ray = rays_[record];
    if (!ray.hit || !ray.hit->lit || (light == nullptr && terms.drawn[slot] == kNone)) continue;
    const Light* const own =
        light != nullptr ? light : &batch.work.geometry->scene->lights[terms.drawn[slot]];
    ray.lights.push_back(
        {own, terms.distance[slot] > 0, terms.occluder[slot], terms.diffuse[slot], terms.specular[slot]});
  }
}

void RayTree::on_scattered(const Batch& batch) {
  for (std::size_t slot = 0; slot < batch.rays.count; ++slot) {
    if (batch.place(slot) == place_)
      total_ = total_ + widen(batch.rays.throughput[slot] * batch.work.radiance[slot]);
  }
  for (const auto [slot, record] : watched_) {
    rays_[record].reflection = static_cast<SpawnOutcome>(batch.work.outcomes->reflected[slot]);
    rays_[record].refraction = static_cast<SpawnOutcome>(batch.work.outcomes->refracted[slot]);
    rays_[record].diffusion = static_cast<SpawnOutcome>(batch.work.outcomes->diffused[slot]);
  }
}

std::vector<RayRecord> RayTree::rays() const {
  std::vector<RayRecord> sorted = rays_;
  std::stable_sort(sorted.begin(), sorted.end(),
                   [](const RayRecord& a, const RayRecord& b) { return a.sample < b.sample; });
  return sorted;
}

}  // namespace glint
