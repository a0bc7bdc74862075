#include "trace/prober.h"

namespace glint {

Prober::Prober(const Scene& scene) : world_(scene, best_isa()) {
  geometry_.needs.textures = true;  // So that the outward normal is kept.
  work_->geometry = &geometry_;
  rays_->count = 1;
}

std::optional<Prober::Hit> Prober::cast_once(Vec3d origin, Vec3d direction) {
  const Kernels& kernels = kernels_for(best_isa());
  rays_->origin.set(0, narrow(origin));
  rays_->direction.set(0, narrow(direction));
  if (!kernels.find_hits(*work_, *rays_)) return std::nullopt;
  kernels.find_surfaces(*work_, *rays_);
  const Vec3d normal = widen(work_->surfaces.normal[0]);
  return Hit{origin + direction * work_->hits.distance[0],
             dot(normal, widen(work_->parameters.outward[0])) < 0 ? -normal : normal};
}

std::optional<Prober::Hit> Prober::cast(Vec3d origin, Vec3d direction) {
  const std::optional<Hit> rough = cast_once(origin, direction);
  if (!rough) return std::nullopt;
  // From close by, the length of the way adds no rounding error.
  const double gap = length(rough->point - origin) * 0x1p-12;
  const std::optional<Hit> fine = cast_once(rough->point - direction * gap, direction);
  return fine && length(fine->point - rough->point) < gap / 2 ? fine : rough;
}

}  // namespace glint
