#include "render/ray_tree.h"

#include <algorithm>

namespace glint {

void RayTree::on_surfaces(const Batch& batch) {
  const RayBatch& rays = batch.rays;
  const std::size_t i =
      std::find(rays.pixel.begin(), rays.pixel.begin() + rays.count, slot_) - rays.pixel.begin();
  ray_ = i < rays.count ? std::optional(i) : std::nullopt;
  if (!ray_) return;

  const HitBatch& hits = batch.work.hits;
  const SurfaceBatch& surfaces = batch.work.surfaces;
  std::optional<HitRecord> hit;
  if (hits.object[i] != kNone) {
    const bool is_triangle = hits.kind[i] == kTriangleKind;
    hit = {hits.object[i],     is_triangle ? hits.index[i] : kNone, hits.distance[i], surfaces.point[i],
           surfaces.normal[i], batch.work.materials.lit[i] != 0};
  }
  rays_.push_back({rays.generation,
                   rays.bounces[i],
                   batch.refracted,
                   rays.origin[i],
                   rays.direction[i],
                   rays.weight[i],
                   hit,
                   batch.work.radiance[i],
                   {}});
}

void RayTree::on_light(const Batch& batch, const Light& light) {
  if (!ray_ || !rays_.back().hit || !rays_.back().hit->lit) return;
  const LightBatch& terms = batch.work.light;
  rays_.back().lights.push_back(
      {&light, terms.distance[*ray_] > 0, terms.blocker[*ray_], terms.diffuse[*ray_], terms.specular[*ray_]});
}

void RayTree::on_scattered(const Batch& batch) {
  if (!ray_) return;
  rays_.back().reflection = static_cast<SpawnOutcome>(batch.work.outcomes->reflected[*ray_]);
  rays_.back().refraction = static_cast<SpawnOutcome>(batch.work.outcomes->refracted[*ray_]);
}

}  // namespace glint
