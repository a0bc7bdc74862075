#include "render/work_map.h"

namespace glint {

WorkMap::WorkMap(Region region)
    : region_(region), values_(static_cast<std::size_t>(region.width) * region.height) {}

void WorkMap::on_light(const Batch& batch, const Light* /*light*/) {
  for (std::size_t ray = 0; ray < batch.rays.count; ++ray) {
    if (batch.work.light.distance[ray] > 0) add(batch, ray, 1);
  }
}

void WorkMap::on_scattered(const Batch& batch) {
  for (std::size_t ray = 0; ray < batch.rays.count; ++ray) add(batch, ray, 1 + (*batch.work.tests)[ray]);
}

void WorkMap::add(const Batch& batch, std::size_t ray, float work) {
  const std::array<int, 2> place = batch.place(ray);
  const int x = place[0] - region_.x;
  const int y = place[1] - region_.y;
  if (x < 0 || x >= region_.width || y < 0 || y >= region_.height) return;
  values_[static_cast<std::size_t>(y) * region_.width + x] += work;
}

}  // namespace glint
