/// @file
/// Next-event estimation among many lights: each hit draws its own, and divides by the probability of that.
#pragma once

#include "kernels/packet/lighting/direct_light.h"
#include "kernels/packet/paths/light_choice.h"
#include "kernels/packet/shadows/sharp_shadows.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// Fills work.light's `drawn` and `probability`. A hit's draws each take their own stretch of the numbers.
HWY_INLINE void sample_lights(Workspace& work, const RayBatch& rays, std::size_t at, Mask lit, int draw,
                              std::uint32_t key) {
  auto [coarse, fine] = Sampler{rays, at, key}();
  // Where the path's next ray starts, so that apply_mis_weights() finds the very same probability.
  Vector point = load(work.surfaces.point, at) + load(work.surfaces.offset, at);
  for (std::uint32_t rest = bits(lit); rest != 0; rest &= rest - 1) {
    const int lane = std::countr_zero(rest);
    const double number =
        (draw + static_cast<double>(lane_of(coarse, lane)) + 0x1p-24 * lane_of(fine, lane)) /
        LightTree::draws_at(rays.generation);
    auto [light, probability] = sample_light(
        *work.light_tree(),
        receiver_of(work.geometry->needs, lane_of(point, lane), work.surfaces.normal[at + lane]), number);
    work.light.drawn[at + lane] = light;
    work.light.probability[at + lane] = probability;
  }
}

/// Returns the lanes that need a shadow ray.
HWY_INLINE Mask shade_by_sampled(Workspace& work, const RayBatch& rays, std::size_t at, Mask lanes,
                                 std::uint32_t key) {
  const Scene& scene = *work.geometry->scene;
  Vector point = load(work.surfaces.point, at);
  LightSample all{black(), black(), black()};
  ShadowEnd end{splat(0.0F), no_lanes()};
  for_each_value(work.light.drawn, at, lanes, [&](std::int32_t number, Mask same) GLINT_INLINED {
    std::visit(
        [&]<typename Kind>(const Kind& light) HWY_ATTR {
          LightSample own = sample(scene, light, point, {rays, at, key});
          ShadowEnd own_end = shadow_end_for<Kind>(scene);
          all = {select(same, own.to_light, all.to_light), select(same, own.direction, all.direction),
                 select(same, own.irradiance, all.irradiance), select(same, own.pdf, all.pdf)};
          end = {select(same, own_end.margin, end.margin), end.goes_past | (same & own_end.goes_past)};
        },
        scene.lights[number].kind);
  });
  const Float times_drawn =
      load(work.light.probability, at) * static_cast<float>(LightTree::draws_at(rays.generation));
  all.irradiance = all.irradiance * (1.0F / times_drawn);
  all.pdf = all.pdf * times_drawn;
  return shade_any_packet(work, rays, at, lanes, {}, all, end);
}

inline void add_sampled_light(Workspace& work, const RayBatch& rays, int draw) {
  const auto first_dimension = static_cast<std::uint32_t>(kFirstLight + work.geometry->scene->lights.size());
  Mask needed = no_lanes();
  for (std::size_t at = 0; at < rays.count; at += kLanes) {
    store(work.light.drawn, at, splat(kNone));
    sample_lights(work, rays, at, start_lighting(work, at), draw, key_of(rays.branch, first_dimension));
    if (const Mask lanes = is_set(work.light.drawn, at); any(lanes))
      needed =
          needed | shade_by_sampled(work, rays, at, lanes, key_of(rays.branch, first_dimension + 1 + draw));
  }
  if (none(needed)) return;
  work.light.is_dimmed_by_air = false;
  work.geometry->needs.filters() ? add_past_sharp_filters(work, rays, nullptr)
                                 : add_past_sharp_shadows(work, rays, nullptr);
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
