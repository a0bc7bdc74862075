/// @file
/// Picks the loop that shades a batch for a light.
#pragma once

#include "kernels/packet/lighting/direct_light.h"
#include "kernels/packet/lights/grid_places.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// The mean over the grid's points. The shadow is still that of the whole light.
HWY_NOINLINE inline bool shade_from_grid(Workspace& work, const RayBatch& rays, const Light& source,
                                         const ShadowGrid& grid) {
  const Scene& scene = *work.geometry->scene;
  ShadowEnd end = shadow_end_for<PointLight>(scene);
  const std::array terms{&work.light.reflected, &work.light.diffuse, &work.light.specular};
  const int count = grid.count1 * grid.count2;
  Mask needed = no_lanes();
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    const Mask lit = start_lighting(work, at);
    if (none(lit)) continue;
    Vector point = load(work.surfaces.point, at);
    LightSample middle = sample_sharp(scene, source, point, {rays, at});
    GridPlaces places(grid, middle.direction);
    std::array totals{black(), black(), black()};
    Mask reached = no_lanes();
    for (int i = 0; i < count; ++i) {
      Vector shift = places.shift_to(i % grid.count1, i / grid.count1, point, work.rules.seed);
      const Mask lanes = shade_any_packet(work, rays, at, lit, source,
                                          sample_sharp(scene, source, point - shift, {rays, at}), end);
      for (std::size_t term = 0; term < terms.size(); ++term)
        totals[term] = totals[term] + zero_unless(lanes, load(*terms[term], at));
      reached = reached | lanes;
    }
    for (std::size_t term = 0; term < terms.size(); ++term)
      store(*terms[term], at, totals[term] * splat(1 / static_cast<float>(count)));
    aim_shadow_rays(work, at, reached, middle.to_light, end);
    needed = needed | reached;
  }
  return any(needed);
}

inline bool shade(Workspace& work, const RayBatch& rays, const Light& light) {
  if (light.grid && light.grid->lights_from_all && !work.rules.is_gathering)
    return shade_from_grid(work, rays, light, *light.grid);
  const auto number = static_cast<std::uint32_t>(&light - work.geometry->scene->lights.data());
  assert(number < work.geometry->scene->lights.size());
  const std::uint32_t key = key_of(rays.branch, kFirstLight + number);
  const Needs& needs = work.geometry->needs;
  const bool is_unlayered = !needs.layers() && work.rules.conversion() == nullptr;
  return std::visit(
      [&]<typename Kind>(const Kind& kind) {
        // The other lights take so long to sample that one more copy would gain little.
        if constexpr (!VisibleLight<Kind>) {
          if (is_unlayered && needs.plain_lobes)
            return shade_by<Served::kPlain>(work, rays, light, kind, key);
        }
        return is_unlayered ? shade_by<Served::kUnlayered>(work, rays, light, kind, key)
                            : shade_by<Served::kAll>(work, rays, light, kind, key);
      },
      light.kind);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
