/// @file
/// Shadows from a light that has a size.
#pragma once

#include "kernels/packet/pencils/shared_walk.h"
#include "kernels/packet/shading/arrivals.h"
#include "kernels/packet/shading/shadow_grid.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// From the first ray's origin to the mean end of its block's rays, which is about the light's middle. None
/// if those rays are far from being a pencil.
HWY_INLINE std::optional<Leader> leader_to_middle(const LightBatch& light, const RaySet& rays,
                                                  bool is_parallel) {
  const std::size_t slot = rays.first();
  const Vec3f origin = light.origin[slot];
  Vector total = black();
  Mask strays = no_lanes();
  for_each_packet(1U << slot / kBlockSize, [&](std::size_t /*block*/, std::size_t at) GLINT_INLINED {
    const Vector direction = load(light.direction, at);
    total = total + zero_unless(rays[at], fma(direction, load(light.distance, at),
                                              load(light.origin, at) - splat(origin)));
    strays =
        strays |
        (rays[at] & (largest(abs(direction - splat(light.direction[slot]))) > 2 * SharedWalk::kWidestLight));
  });
  const Vec3f path = Vec3f{sum_of(total.x), sum_of(total.y), sum_of(total.z)} /
                     static_cast<float>(std::popcount(rays.of_block(slot / kBlockSize)));
  const float distance = length(path);
  if (any(strays) || !(distance > 0)) return std::nullopt;
  return Leader{origin, path / distance, is_parallel ? kInfinity : -distance};
}

/// Holds the rays to any point of the light, and notes how far those of a grid stray from work.light's.
struct SoftBeam {
  Beam beam = empty_beam();
  RaySet rays;
  Spread spread;

  HWY_INLINE SoftBeam(const Workspace& work, std::size_t count, const std::optional<ShadowGrid>& grid) {
    Float shifts = splat(0.0F);
    Float turns = splat(0.0F);
    for (std::size_t at = 0; at < count; at += kLanes) {
      const Float t_max = load(work.light.distance, at);
      rays.add(at, t_max > 0);
      if (!grid) {
        widen(beam, shadow_ray(work, at), t_max);
        continue;
      }
      const float radius = radius_of(*grid);
      const Float distance = grid->parallel_from ? splat(*grid->parallel_from) : t_max;
      const Float turn = select(distance > 2 * radius, radius / (distance - radius), splat(2.0F)) + 1e-6F;
      const Vector offset = abs(load(work.surfaces.offset, at));
      const Vector point = load(work.surfaces.point, at);
      const Vector direction = load(work.light.direction, at);
      const Float longest = select(t_max > 0, t_max + radius, t_max);
      widen(beam, {point - offset, direction - grey(turn)}, longest);
      widen(beam, {point + offset, direction + grey(turn)}, longest);
      shifts = select(t_max > 0, max(2.0F * sum(offset), shifts), shifts);
      turns = select(t_max > 0, max(turn, turns), turns);
    }
    if (grid) spread = {most_of(shifts), most_of(turns)};
  }

 private:
  static float radius_of(const ShadowGrid& grid) {
    const float side = length(grid.side1);
    return (grid.jitters ? 1 : 0.5F) * (side + (grid.faces_point ? side : length(grid.side2)));
  }
};

template <Goal kGoal>
HWY_NOINLINE void add_past_soft_shadows(Workspace& work, const RayBatch& rays, const Light& source) {
  LightBatch& light = work.light;
  const std::optional<ShadowGrid>& grid = source.grid;
  if (grid) {
    work.grid_lanes.resize(static_cast<std::size_t>(grid->count1) * grid->count2);
    work.grid_samples.resize(std::max(work.grid_samples.size(), work.grid_lanes.size()));
  }
  const SoftBeam soft(work, rays.count, grid);
  BatchSearch<kGoal> batch(shadow_task<kGoal>(work), soft.beam);
  SharedWalk shared;
  if (shadows_use_pencils(work, rays) && batch.has_much_to_try() &&
      soft.spread.turn <= SharedWalk::kWidestLight) {
    if (const std::optional<Leader> leader = leader_to_middle(light, soft.rays, is_parallel(source)))
      shared.run(*work.geometry, *leader, {light.origin, light.direction, light.distance}, soft.rays,
                 soft.spread);
  }
  add_arrivals(work, rays, [&](std::size_t at, Float t_max) GLINT_INLINED {
    const std::uint64_t before = work.counts.shadow;
    batch.keep_to(shared.leaves_for(at));
    const Vector share = !grid              ? trace_shadow_rays(work, batch, at, shadow_ray(work, at), t_max)
                         : batch.is_clear() ? grey(splat(1.0F))
                                            : GridView<kGoal>(work, batch, *grid, at).passage(t_max > 0);
    if (shared.leaves_for(at) != nullptr) work.counts.in_pencils += work.counts.shadow - before;
    return share;
  });
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
