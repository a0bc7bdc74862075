/// @file
/// Shadows from a light that has a size.
#pragma once

#include "kernels/packet/pencils/shared_walk.h"
#include "kernels/packet/shadows/penumbra.h"
#include "kernels/packet/shadows/shadow_grid.h"
#include "kernels/packet/shadows/shadow_rays.h"

HWY_BEFORE_NAMESPACE();
namespace glint::HWY_NAMESPACE {

/// How far a point of the grid may lie from its middle, along each axis.
inline Vec3f half_size(const ShadowGrid& grid) {
  const auto reach = [&](int count) {
    return count < 2 ? 0 : 0.5F + (grid.jitters ? 0.5F / static_cast<float>(count - 1) : 0);
  };
  return grid.faces_point ? all_axes(length(grid.side1) * std::hypot(reach(grid.count1), reach(grid.count2)))
                          : abs(grid.side1) * reach(grid.count1) + abs(grid.side2) * reach(grid.count2);
}

/// Takes in a packet's rays to every point of the grid.
HWY_INLINE void widen_to_grid(Beam& beam, const Workspace& work, std::size_t at, const ShadowGrid& grid,
                              Vec3f half) {
  constexpr float kRelativeError = 1e-5F;
  const Float t_max = load(work.light.distance, at);
  const Float distance = grid.parallel_from ? splat(*grid.parallel_from) : t_max;
  Vector path = load(work.light.direction, at) * distance;
  Vector reach = splat(half) + grey(kRelativeError * (distance + largest(half)));
  const Float longest = grid.parallel_from
                            ? t_max * (1 / std::max(*grid.parallel_from - length(half), 1e-15F))
                            : zero_unless(t_max > 0, splat(1.0F));
  Vector point = load(work.surfaces.point, at);
  Vector offset = load(work.surfaces.offset, at);
  // Where all of the light is in front, no ray starts behind the surface, which then is not in the beam.
  const Mask is_in_front = dot(offset, path) > dot(abs(offset), reach);
  Vector middle = point + zero_unless(is_in_front, offset);
  Vector leeway = zero_unless(~is_in_front, abs(offset));
  widen(beam, {middle - leeway, path - reach}, longest);
  widen(beam, {middle + leeway, path + reach}, longest);
}

template <Goal kGoal>
HWY_INLINE Vector transmittance_to_grid(Workspace& work, BatchSearch<kGoal>& batch, const RayBatch& rays,
                                        std::size_t at, const Light& source, const ShadowGrid& grid,
                                        Mask lanes) {
  GridView<kGoal> view(work, batch, source, grid, at);
  if (!work.rules.paths) return view.transmittance(lanes);
  const auto number = static_cast<std::uint32_t>(&source - work.geometry->scene->lights.data());
  return view.transmittance_at(lanes, Sampler{rays, at, key_of(rays.branch, kFirstLight + number)}());
}

/// The same for a packet that may meet only these leaves. Among spheres, most lanes take no rays.
template <Goal kGoal>
HWY_NOINLINE Vector transmittance_past(Workspace& work, BatchSearch<kGoal>& batch, const RayBatch& rays,
                                       std::size_t at, const Light& source, const ShadowGrid& grid,
                                       const Shortlist<LeafGroup>& leaves) {
  const Geometry& geometry = *work.geometry;
  const Float t_max = load(work.light.distance, at);
  const Mask lanes = t_max > 0;
  Vector offset = load(work.surfaces.offset, at);
  Vector direction = load(work.light.direction, at);
  const float reach = length(half_size(grid));
  const Float sine = 1.001F * reach / (grid.parallel_from ? splat(*grid.parallel_from) : t_max);
  const PenumbraFinder finder(
      geometry,
      {{load(work.surfaces.point, at) + offset, direction}, sine, sqrt(1.0F - square(sine)), t_max - reach},
      lanes, kGoal == Goal::kAny && !geometry.needs.restrictions);
  if (!finder.is_narrow()) return transmittance_to_grid(work, batch, rays, at, source, grid, lanes);

  Penumbra penumbra;
  finder.find(leaves, penumbra);
  // Where some of the light is below the horizon, rays start on the other side of the surface.
  const Mask grazing = lanes & ~(dot(offset, direction) > sine * length(offset));
  const Mask unsure = grazing | (geometry.unbounded.empty() ? penumbra.unsure : lanes & ~penumbra.dark);
  Vector sure = grey(zero_unless(~penumbra.dark, splat(1.0F)));
  if (none(unsure)) return sure;
  batch.keep_to(any(grazing) ? &leaves : &penumbra.leaves);
  Vector traced = transmittance_to_grid(work, batch, rays, at, source, grid, unsure);
  batch.keep_to(&leaves);
  return select(unsure, traced, sure);
}

HWY_INLINE bool has_spheres(const Shortlist<LeafGroup>* leaves) {
  return leaves != nullptr && std::ranges::any_of(leaves->entries(), [](const auto& entry) {
           return (entry.among & entry.group->sphere_leaves) != 0;
         });
}

template <Goal kGoal>
HWY_NOINLINE void add_past_soft_shadows(Workspace& work, const RayBatch& rays, const Light& source) {
  const std::optional<ShadowGrid>& grid = source.grid;
  if (grid) {
    work.grid_lanes.resize(static_cast<std::size_t>(grid->count1) * grid->count2);
    work.grid_samples.resize(std::max(work.grid_samples.size(), work.grid_lanes.size()));
  }
  const Vec3f half = grid ? half_size(*grid) : Vec3f{};
  std::array<Beam, kBlocks> beams;
  Beam whole = empty_beam();
  BlockSet blocks = 0;
  for (std::size_t block = 0; block * kBlockSize < rays.count; ++block) {
    Beam beam = empty_beam();
    for (std::size_t at = block * kBlockSize; at < std::min(rays.count, (block + 1) * kBlockSize);
         at += kLanes) {
      if (grid) {
        widen_to_grid(beam, work, at, *grid, half);
      } else {
        widen(beam, shadow_ray(work, at), load(work.light.distance, at));
      }
    }
    widen(whole, beams[block] = beam);
    blocks |= static_cast<BlockSet>(any(beam.length > 0)) << block;
  }
  BatchSearch<kGoal> batch(shadow_task<kGoal>(work), whole);
  SharedWalk shared;
  if (shadows_use_pencils(work, rays) && batch.has_much_to_try())
    shared.run(*work.geometry, whole, blocks, beams);
  add_transmitted(work, rays, [&](std::size_t at, Float t_max) GLINT_INLINED {
    const std::uint64_t before = work.counts.shadow;
    const Shortlist<LeafGroup>* const leaves = shared.leaves_for(at);
    batch.keep_to(leaves);
    // An observer is told what stops each ray.
    const bool finds_penumbra = work.outcomes == nullptr && !source.window && has_spheres(leaves);
    Vector share = !grid ? trace_shadow_rays(work, batch, at, shadow_ray(work, at), t_max)
                   : batch.is_clear() && !source.window ? grey(splat(1.0F))
                   : finds_penumbra ? transmittance_past(work, batch, rays, at, source, *grid, *leaves)
                                    : transmittance_to_grid(work, batch, rays, at, source, *grid, t_max > 0);
    if (leaves != nullptr) work.counts.in_pencils += work.counts.shadow - before;
    return share;
  });
}

}  // namespace glint::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
